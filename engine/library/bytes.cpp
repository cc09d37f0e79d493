// A Model or a Solution as bytes: the library's version, and then each field of its state in order.
#include <map>

#include "library/access.hpp"
#include "library/fields.hpp"
#include "optface/exact/flint.hpp"
#include "optface/model/solved_stages.hpp"
#include "optface/runtime/checkpoint/encoding.hpp"

namespace optface::v1 {
namespace {

template <class T>
concept Word = std::is_integral_v<T> || std::is_enum_v<T>;
template <class T>
concept TupleLike = requires {
  std::tuple_size<T>::value;
};
template <class T>
concept Struct = std::is_aggregate_v<T> && !TupleLike<T>;

class Writer {
 public:
  std::string bytes() const { return std::string(out_.bytes()); }

  void put(Word auto word) { out_.put_count(static_cast<std::uint64_t>(word)); }
  void put(const std::string& text) { out_.put_text(text); }
  void put(const Integer& x) { out_.put_integers({&x, 1}); }
  void put(const Rational& x) { put(std::tie(x.numerator(), x.denominator())); }
  void put(const mpq_class& x) { put(Rational(x)); }
  void put(const PackedRows& rows) {
    put(rows.size());
    put(rows.empty() ? 0 : rows[0].size());
    for (std::size_t i = 0; i < rows.size(); ++i) out_.put_integers(rows[i]);
  }
  void put(const TupleLike auto& parts) {
    std::apply([this](const auto&... part) { (this->put(part), ...); }, parts);
  }
  void put(const Struct auto& object) { put(fields_of(object)); }
  template <class T>
  void put(const std::optional<T>& x) {
    put(x.has_value());
    if (x) put(*x);
  }
  template <class T>
  void put(const std::shared_ptr<T>& x) {
    put(x != nullptr);
    if (x) put(*x);
  }
  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    for (const T& item : items) put(item);
  }
  template <class Key, class T>
  void put(const std::map<Key, T>& items) {
    put(std::vector<std::pair<Key, T>>(items.begin(), items.end()));
  }

 private:
  Encoder out_;
};

// Fills objects that are as their default constructors left them.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : in_(bytes) {}
  bool is_at_end() const { return in_.left() == 0; }

  template <Word T>
  void get(T& word) {
    word = static_cast<T>(in_.count());
  }
  void get(std::string& text) { text = in_.text(); }
  void get(Integer& x) { in_.read_integers({&x, 1}); }
  void get(Rational& x) {
    std::array<Integer, 2> parts;
    get(parts);
    require_form(parts[1].sign() > 0, "a denominator is not positive");
    x = Rational(std::move(parts[0]), std::move(parts[1]));
  }
  void get(mpq_class& x) { assign(x, next<Rational>()); }
  void get(PackedRows& rows) {
    const std::size_t count = in_.length();
    std::vector<Integer> row(in_.length());
    for (std::size_t i = 0; i < count; ++i) {
      in_.read_integers(row);
      rows.add(row);
    }
  }
  void get(TupleLike auto& parts) {
    std::apply([this](auto&... part) { (this->get(part), ...); }, parts);
  }
  void get(Struct auto& object) {
    auto fields = fields_of(object);
    get(fields);
  }
  template <class T>
  void get(std::optional<T>& x) {
    if (next<bool>()) x = next<T>();
  }
  template <class T>
  void get(std::shared_ptr<T>& x) {
    if (next<bool>()) x = std::make_shared<T>(next<std::remove_const_t<T>>());
  }
  template <class T>
  void get(std::vector<T>& items) {
    for (std::size_t left = in_.length(); left > 0; --left) items.push_back(next<T>());
  }
  template <class Key, class T>
  void get(std::map<Key, T>& items) {
    for (auto& item : next<std::vector<std::pair<Key, T>>>()) items.insert(std::move(item));
  }

  template <class T>
  T next() {
    T value{};
    get(value);
    return value;
  }

 private:
  Decoder in_;
};

std::string heading(const char* kind) { return "optface " + version() + " " + kind; }

template <class... Parts>
std::string bytes_of(const char* kind, const Parts&... parts) {
  release_caches_at_thread_exit();
  Writer out;
  out.put(heading(kind));
  (out.put(parts), ...);
  return out.bytes();
}

template <class... Parts>
void read_bytes(std::string_view bytes, const char* kind, Parts&... parts) {
  release_caches_at_thread_exit();
  try {
    Reader in(bytes);
    require_form(in.next<std::string>() == heading(kind), "their heading differs");
    (in.get(parts), ...);
    require_form(in.is_at_end(), "there are too many");
  } catch (const Malformed& error) {
    throw std::invalid_argument("these bytes are not an " + heading(kind) + ": " + error.what());
  }
}

}  // namespace

std::string Model::to_bytes() const {
  return bytes_of("model", *state_->program, state_->file, state_->start);
}

Model Model::from_bytes(std::string_view bytes) {
  engine::LinearProgram program;
  std::string file;
  Basis start;
  read_bytes(bytes, "model", program, file, start);
  Model model = model_of(std::move(program), std::move(file));
  model.state_->start = std::move(start);
  return model;
}

std::string Solution::to_bytes() const { return bytes_of("solution", *state_); }

Solution Solution::from_bytes(std::string_view bytes) {
  auto state = std::make_shared<State>();
  read_bytes(bytes, "solution", *state);
  return Solution(std::move(state));
}

}  // namespace optface::v1
