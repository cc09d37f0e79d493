#include "optface/runtime/checkpoint/checkpoint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "optface/model/errors.hpp"

namespace optface {
namespace {

enum RecordType : std::uint8_t {
  kRunKey = 'O',
  kNewRun = 'N',  // voids the rows and pieces that no kEndOfState has followed
  kSubject = 'T',
  kRows = 'R',
  kPiece = 'P',       // of a state
  kEndOfState = 'S',  // makes the pieces the state, and the rows count
};

constexpr std::size_t kRowRecordBytes = 1 << 18;
constexpr std::uint64_t kHarmlessWaste = 1 << 20;

void extend(std::vector<Extent>& extents, Extent extent) {
  if (!extents.empty() && extents.back().end == extent.begin) {
    extents.back().end = extent.end;
  } else {
    extents.push_back(extent);
  }
}

// Reads records one after another. It keeps its file, even if the checkpoint gets a new one.
class RecordReader {
 public:
  RecordReader(std::shared_ptr<const RecordFile> file, const std::vector<Extent>& extents)
      : file_(std::move(file)), rest_(extents.rbegin(), extents.rend()) {}

  // Valid until the next call.
  std::optional<Record> next() {
    if (rest_.empty()) return std::nullopt;
    const Record record = file_->read(rest_.back(), buffer_);
    if (rest_.back().size() == 0) rest_.pop_back();
    return record;
  }

 private:
  std::shared_ptr<const RecordFile> file_;
  std::vector<Extent> rest_;  // the next is last
  std::string buffer_;
};

FileError damaged(const std::string& name, const Malformed& cause) {
  return {name, std::string("the checkpoint is damaged: ") + cause.what()};
}

void check_run_key(const std::string& name, const Record& first, const RunKey& run_key) {
  require_form(first.type == kRunKey, "it does not say what it belongs to");
  Decoder in(first.payload);
  const std::string_view input = in.text();
  const std::string_view options = in.text();
  // Snapping changes the digest too, but the flag says more.
  if (input != run_key.input &&
      options.ends_with(" --snap") == run_key.options.ends_with(" --snap")) {
    throw FileError(name, "the checkpoint belongs to another input; remove it or name another");
  }
  if (options != run_key.options) {
    throw FileError(name, fmt::format("the checkpoint belongs to {:?}, and this run is {:?}",
                                      options, run_key.options));
  }
}

}  // namespace

Checkpoint::Checkpoint(const std::string& path, const RunKey& run_key, CheckpointOptions options)
    : name_(path), options_(std::move(options)) {
  std::error_code unresolved;
  path_ = std::filesystem::weakly_canonical(path, unresolved);
  if (unresolved) path_ = path;
  Encoder out;
  out.put_text(run_key.input);
  out.put_text(run_key.options);
  run_key_ = out.bytes();

  const ResumeOverhead reading(this);
  file_ = RecordFile::open(path_, name_);
  is_resumed_ = file_ != nullptr;
  if (is_resumed_) {
    try {
      std::string buffer;
      Extent all = file_->contents();
      check_run_key(name_, file_->read(all, buffer), run_key);
      read_index();
      if (!tasks_.empty()) format_ = file_->format();
      file_->set_format(format_);
    } catch (const Malformed& cause) {
      throw damaged(name_, cause);
    }
  } else {
    compact();
  }
  next_commit_ = next_save_after(Clock::now());
}

void Checkpoint::read_first_subject(const std::function<void(Decoder&)>& read) const try {
  Decoder subject(unclaimed_.begin()->first);
  read(subject);
} catch (const Malformed& cause) {
  throw damaged(name_, cause);
}

void Checkpoint::read_index() {
  std::string buffer;
  for (Extent rest = file_->contents(); rest.size() > 0;) {
    const std::uint64_t begin = rest.begin;
    const Record record = file_->read(rest, buffer);
    index(record, {begin, rest.begin});
    if (record.type == kSubject) unclaimed_.emplace(record.payload, record.task);
  }
  index({kNewRun, 0, {}}, {});
}

void Checkpoint::index(const Record& record, Extent extent) {
  if (record.type == kRunKey) return;
  if (record.type == kNewRun) {
    for (Task& task : tasks_) task.pending = {};
    return;
  }
  if (record.type == kSubject) {
    require_form(record.task == tasks_.size(), "its enumerations are out of order");
    tasks_.emplace_back().subject = {extent};
    return;
  }
  require_form(record.task < tasks_.size(), "a record belongs to no enumeration");
  Task& task = tasks_[record.task];
  if (record.type == kRows) {
    extend(task.pending.rows, extent);
  } else if (record.type == kPiece) {
    extend(task.pending.state, extent);
    task.pending.state_bytes += record.payload.size();
  } else {
    require_form(record.type == kEndOfState, "a record is of no known type");
    for (const Extent& rows : task.pending.rows) extend(task.saved.rows, rows);
    task.pending.rows = std::move(task.saved.rows);
    task.saved = std::exchange(task.pending, {});
    task.has_state = true;
  }
}

std::uint32_t Checkpoint::claim(std::string_view subject) {
  if (const auto found = unclaimed_.find(subject); found != unclaimed_.end()) {
    return unclaimed_.extract(found).mapped();
  }
  const auto task = static_cast<std::uint32_t>(tasks_.size());
  append({kSubject, task, subject});
  return task;
}

void Checkpoint::append(const Record& record) {
  if (!has_written_) file_->append({kNewRun, 0, {}});
  has_written_ = true;
  index(record, file_->append(record));
}

void Checkpoint::close() {
  const std::lock_guard lock(mutex_);
  commit(true);
}

// Old states are waste. Copying the rest, once they outweigh it, at most doubles what is written.
void Checkpoint::commit(bool last) {
  file_->commit(last);
  std::uint64_t needed = 0;
  for (const Task& task : tasks_) {
    for (const Extents* part : {&task.subject, &task.saved.rows, &task.saved.state,
                                &task.pending.rows, &task.pending.state}) {
      for (const Extent& extent : *part) needed += extent.size();
    }
  }
  if (!has_written_ || file_->contents().size() <= 2 * needed + kHarmlessWaste) return;
  compact();
  file_->commit(last);
}

void Checkpoint::compact() {
  const std::shared_ptr<RecordFile> fresh = RecordFile::draft(path_, name_, file_ != nullptr);
  fresh->set_format(format_);
  const auto copy = [&](Extents& extents) {
    RecordReader reader(file_, std::exchange(extents, {}));
    while (const std::optional<Record> record = reader.next()) {
      extend(extents, fresh->append(*record));
    }
  };
  fresh->append({kRunKey, 0, run_key_});
  std::vector<Task> tasks = tasks_;
  for (std::uint32_t number = 0; number < tasks.size(); ++number) {
    Task& task = tasks[number];
    for (Extents* part : {&task.subject, &task.saved.rows, &task.saved.state}) copy(*part);
    if (task.has_state) fresh->append({kEndOfState, number, {}});
    for (Extents* part : {&task.pending.rows, &task.pending.state}) copy(*part);
  }
  fresh->commit(false);
  file_ = fresh;
  tasks_ = std::move(tasks);
}

// Saving takes at most a tenth of the time, or half of it if the user chose the interval.
Checkpoint::Clock::time_point Checkpoint::next_save_after(Clock::time_point begun) const {
  using Seconds = std::chrono::duration<double>;
  const Clock::time_point now = Clock::now();
  const double cost = Seconds(now - begun).count();
  const double wait =
      options_.interval
          ? std::clamp(*options_.interval, cost, std::max(cost, 1e9))
          : std::max(std::clamp(Seconds(now - start_).count() / 4, 1.0, 300.0), 9 * cost);
  return now + std::chrono::duration_cast<Clock::duration>(Seconds(wait));
}

void CheckpointLog::run(Checkpoint& checkpoint, std::string_view subject, Enumeration& enumeration,
                        const Control& control) try {
  checkpoint_ = &checkpoint;
  enumeration_ = &enumeration;
  {
    const std::lock_guard lock(checkpoint.mutex_);
    task_ = checkpoint.claim(subject);
  }
  {
    const ResumeOverhead overhead(&checkpoint);
    if (restore(control) && enumeration.is_finished()) return enumeration.run();
  }
  next_save_ = checkpoint.next_save_after(Checkpoint::Clock::now());
  const auto long_run = Checkpoint::Clock::now() + std::chrono::seconds(1);
  try {
    enumeration.run();
  } catch (const Stopped&) {
    next_save_ = Checkpoint::Clock::time_point();  // a kill may follow, so commit at once
    save();
    throw;
  }
  // What follows may take hours, with no other save.
  if (Checkpoint::Clock::now() > long_run) next_save_ = long_run;
  save();
} catch (const Malformed& cause) {
  throw damaged(checkpoint.name_, cause);
}

bool CheckpointLog::restore(const Control& control) try {
  std::unique_lock lock(checkpoint_->mutex_);
  const Checkpoint::Task task = checkpoint_->tasks_[task_];
  if (!task.has_state) return false;
  RecordReader state(checkpoint_->file_, task.saved.state);
  RecordReader rows(checkpoint_->file_, task.saved.rows);
  lock.unlock();

  Decoder in([&] { return state.next().value_or(Record{}).payload; }, task.saved.state_bytes);
  enumeration_->restore(in);
  require_form(in.left() == 0, "a state has bytes left over");
  RowKind kind = RowKind::vertex;
  while (const std::optional<Record> record = rows.next()) {
    control.check();
    Decoder fields(record->payload);
    const RowKind earlier =
        std::exchange(kind, fields.count_below(2) == 0 ? RowKind::vertex : RowKind::ray);
    require_form(earlier <= kind, "a vertex follows a ray");
    enumeration_->replay(kind, {.rows = fields.count(), .text = {}, .numbers = fields.text()});
  }
  return true;
} catch (const Stopped& stopped) {
  if (stopped.reason() != StopReason::memory_limit) throw;
  throw FileError(checkpoint_->name_, "resuming from this checkpoint needs a higher memory limit");
}

void CheckpointLog::log(RowKind kind, const BatchView& batch) {
  if (!is_kept()) return;
  if (kind != kind_ || unwritten_.bytes() >= kRowRecordBytes) write_rows();
  kind_ = kind;
  unwritten_.append({.rows = batch.rows, .text = {}, .numbers = batch.numbers});
}

void CheckpointLog::append(std::uint8_t type, std::string_view payload) {
  const std::lock_guard lock(checkpoint_->mutex_);
  checkpoint_->append({type, task_, payload});
}

void CheckpointLog::write_rows() {
  const BatchView batch = unwritten_.view();
  if (batch.rows == 0) return;
  Encoder out;
  out.put_count(kind_ == RowKind::vertex ? 0 : 1);
  out.put_count(batch.rows);
  out.put_text(batch.numbers);
  append(kRows, out.bytes());
  unwritten_.clear();
}

void CheckpointLog::save() {
  const Checkpoint::Clock::time_point begun = Checkpoint::Clock::now();
  const bool was_due = is_due();
  write_rows();
  Encoder out([this](std::string_view piece) { append(kPiece, piece); });
  enumeration_->save(out);
  out.finish();
  const std::lock_guard lock(checkpoint_->mutex_);
  checkpoint_->append({kEndOfState, task_, {}});
  if (const auto now = Checkpoint::Clock::now(); was_due || now >= checkpoint_->next_commit_) {
    checkpoint_->commit(false);
    checkpoint_->next_commit_ = checkpoint_->next_save_after(now);
  }
  next_save_ = checkpoint_->next_save_after(begun);
}

}  // namespace optface
