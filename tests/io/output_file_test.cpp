#include "optface/io/write/output_file.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "optface/model/errors.hpp"
#include "support/scratch.hpp"

namespace optface::testing {
namespace {

using std::filesystem::perms;

class Output : public ::testing::Test {
 protected:
  static void write_file(const std::string& path, std::string_view text) {
    OutputFile out(path);
    out.write(text);
    out.commit();
  }

  // Writes `rows` rows under a late count, in every way and size. Returns the text that is due.
  static std::string write_counted(const std::string& path, int rows) {
    OutputFile out(path);
    out.write("begin\n");
    out.reserve_field(8);
    std::string body;
    for (int i = 0; i < rows; ++i) {
      const std::string row = std::string(i % 500 == 499 ? 300'000 : i % 70, 'a' + i % 26) + '\n';
      if (i % 3 == 0) {
        out.advance(std::copy(row.begin(), row.end(), out.room(row.size() + 5)));
      } else {
        out.write(row);
      }
      if (i % 1000 == 1) out.flush();
      body += row;
    }
    std::string count = std::to_string(rows);
    out.fill_field(count);
    out.write("end\n");
    out.commit();
    count.resize(8, ' ');
    return "begin\n" + count + body + "end\n";
  }

  static std::string descriptor_path(int descriptor) {
    return "/dev/fd/" + std::to_string(descriptor);
  }
  long files() const {
    return std::distance(std::filesystem::directory_iterator(scratch.folder()), {});
  }

  ScratchFolder scratch;
};

TEST_F(Output, ReplacesAFileOnlyOnCommit) {
  const std::string path = scratch.write("answer", "old");
  {
    OutputFile abandoned(path);
    abandoned.write(std::string(1'000'000, 'x'));
    abandoned.flush();
    EXPECT_EQ(file_content(path), "old");
  }
  EXPECT_EQ(file_content(path), "old");
  write_file(path, "new");
  EXPECT_EQ(file_content(path), "new");
  EXPECT_EQ(files(), 1);
}

TEST_F(Output, APartialResultTakesOnlyAFreePlace) {
  const auto goes_aside = [](const std::string& path, std::string_view text) {
    OutputFile out(path);
    out.write(text);
    return out.commit_partial().has_value();
  };
  for (const std::string& path : {scratch.path("missing"), scratch.write("empty", "")}) {
    EXPECT_FALSE(goes_aside(path, "first"));
    EXPECT_TRUE(goes_aside(path, "second"));
    EXPECT_TRUE(goes_aside(path, "third"));
    EXPECT_EQ(file_content(path), "first");
    EXPECT_EQ(file_content(path + ".partial"), "third");
  }
  const int log = open(scratch.write("log", "old ").c_str(), O_WRONLY | O_APPEND);
  EXPECT_FALSE(goes_aside(descriptor_path(log), "new"));
  close(log);
  EXPECT_EQ(file_content(scratch.path("log")), "old new");
  EXPECT_EQ(files(), 5);
}

TEST_F(Output, KeepsPermissionsAndObeysTheUmask) {
  const std::string path = scratch.write("answer", "old");
  std::filesystem::permissions(path, perms(0640));
  write_file(path, "new");
  EXPECT_EQ(std::filesystem::status(path).permissions(), perms(0640));

  const mode_t before = umask(022);
  write_file(scratch.path("fresh"), "new");
  umask(before);
  EXPECT_EQ(std::filesystem::status(scratch.path("fresh")).permissions(), perms(0644));
}

TEST_F(Output, WritesThroughSymbolicLinks) {
  std::filesystem::create_symlink("target", scratch.path("link"));
  for (const char* text : {"while the link dangles", "once the target exists"}) {
    write_file(scratch.path("link"), text);
    EXPECT_TRUE(std::filesystem::is_symlink(scratch.path("link")));
    EXPECT_EQ(file_content(scratch.path("target")), text);
  }
}

TEST_F(Output, RefusesAnUnwritablePathAtOnce) {
  std::filesystem::create_symlink("loop", scratch.path("loop"));
  for (const std::string& path :
       {scratch.path("no/answer"), scratch.folder(), scratch.path("loop")}) {
    EXPECT_THAT([&] { OutputFile out(path); }, ::testing::ThrowsMessage<FileError>(
                                                   ::testing::StartsWith(path + ": cannot write")));
  }
}

TEST_F(Output, WritesAFileInAReadOnlyFolder) {
  if (geteuid() == 0) GTEST_SKIP() << "no folder is read-only for root";
  const std::string path = scratch.write("answer", "the old and longer text");
  std::filesystem::permissions(scratch.folder(), perms(0500));
  write_file(path, "new");
  std::filesystem::permissions(scratch.folder(), perms(0700));
  EXPECT_EQ(file_content(path), "new");
}

TEST_F(Output, FillsAFieldInAFileAndInAFifo) {
  const std::string fifo = scratch.path("fifo");
  ASSERT_EQ(mkfifo(fifo.c_str(), 0600), 0);
  for (const int rows : {0, 3, 5000}) {
    const std::string due = write_counted(scratch.path("answer"), rows);
    EXPECT_TRUE(file_content(scratch.path("answer")) == due) << rows;

    std::string received;
    std::thread reader([&] { received = file_content(fifo); });
    write_counted(fifo, rows);
    reader.join();
    EXPECT_TRUE(received == due) << rows;
  }
  EXPECT_TRUE(std::filesystem::is_fifo(fifo));
}

TEST_F(Output, ContinuesARedirectedDescriptor) {
  for (const int mode : {0, O_APPEND}) {
    const std::string path = scratch.write("log", "earlier\n");
    const int descriptor = open(path.c_str(), O_WRONLY | mode);
    lseek(descriptor, 0, SEEK_END);
    const std::string due = write_counted(descriptor_path(descriptor), 1000);
    close(descriptor);
    EXPECT_TRUE(file_content(path) == "earlier\n" + due) << mode;
  }
}

TEST_F(Output, StandardOutputHasThreeNames) {
  ::testing::internal::CaptureStdout();
  for (const char* path : {"-", "", "/dev/stdout"}) write_file(path, "x");
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "xxx");
}

TEST_F(Output, AFailedWriteKeepsTheOldFile) {
  const std::string path = scratch.write("answer", "old");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{1000, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(write_file(path, std::string(2000, 'x')), FileError);
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(file_content(path), "old");
  EXPECT_EQ(files(), 1);
}

TEST_F(Output, AClosedPipeIsNoFileError) {
  int ends[2];
  ASSERT_EQ(pipe(ends), 0);
  close(ends[0]);
  const auto handler = std::signal(SIGPIPE, SIG_IGN);
  EXPECT_THROW(write_file(descriptor_path(ends[1]), "x"), ClosedPipe);
  std::signal(SIGPIPE, handler);
  close(ends[1]);
}

TEST_F(Output, KnowsTheInputUnderAnyName) {
  const std::string input = scratch.write("model", "x");
  std::filesystem::create_symlink(input, scratch.path("soft"));
  std::filesystem::create_hard_link(input, scratch.path("hard"));
  for (const char* name : {"model", "./model", "soft", "hard"}) {
    EXPECT_THROW(check_output_is_not_input(scratch.path(name), input), FileError) << name;
  }
  EXPECT_NO_THROW(check_output_is_not_input(scratch.write("other", "x"), input));
  EXPECT_NO_THROW(check_output_is_not_input(scratch.path("new"), input));
}

}  // namespace
}  // namespace optface::testing
