#include <gtest/gtest.h>

#include "base/interrupt.hpp"
#include "base/text.hpp"
#include "support/input_files.hpp"

namespace vericone {
namespace {

using namespace std::string_view_literals;
using Names = std::vector<std::string>;

TEST(Text, CountsCharactersNotBytes) { EXPECT_EQ(count_characters("λ ≤ 𝑥"), 5); }

TEST(Text, JoinKeepsEmptyParts) {
  EXPECT_EQ(join({}, ", "), "");
  EXPECT_EQ(join({"", "a", "b"}, ", "), ", a, b");
}

TEST(Text, SuggestsTheNearestNames) {
  EXPECT_EQ(similar_names("sqtr", {"exp", "sqrt", "square"}), Names{"sqrt"});
  EXPECT_EQ(similar_names("Norm2", {"norm1", "norm2", "norm2"}), (Names{"norm2", "norm1"}));
  EXPECT_EQ(similar_names("hλ", {"hl", "lambda"}), Names{"hl"});
  EXPECT_EQ(similar_names("x0", {"x1", "x2", "x3", "x4"}), (Names{"x1", "x2", "x3"}));
  EXPECT_EQ(similar_names("entropy", {"exp", "log"}), Names{});
}

TEST(ErrorText, PutsTheCaretUnderTheRightCharacter) {
  const Error error(ErrorKind::Input, "unknown name", {"m.cvx", 3, 5, 2, "λ ≤ yy"}, {"try y"});
  EXPECT_EQ(error.render(),
            "m.cvx:3:5: error: unknown name\n"
            " 3 | λ ≤ yy\n"
            "   |     ^~\n"
            "  try y\n");
}

TEST(Interrupt, StopsUntilCleared) {
  request_interrupt();
  EXPECT_TRUE(interrupt_requested());
  EXPECT_THROW(stop_if_interrupted(), Error);
  clear_interrupt();
  EXPECT_NO_THROW(stop_if_interrupted());
}

class TextFile : public InputFiles {
 protected:
  std::string read(std::string_view bytes) const { return read_text_file(write("m.cvx", bytes)); }
};

TEST_F(TextFile, DecodesEveryEncoding) {
  for (const std::string_view bytes : {
           "x é€\n"sv,
           "\xEF\xBB\xBFx é€\n"sv,
           "x \xE9\x80\n"sv,
           "\xFF\xFEx\0 \0\xE9\0\xAC\x20\n\0"sv,
           "\xFE\xFF\0x\0 \0\xE9\x20\xAC\0\n"sv,
           "x\0 \0\xE9\0\xAC\x20\n\0"sv,
           "\0x\0 \0\xE9\x20\xAC\0\n"sv,
           "\xFF\xFE\0\0x\0\0\0 \0\0\0\xE9\0\0\0\xAC\x20\0\0\n\0\0\0"sv,
       }) {
    EXPECT_EQ(read(bytes), "x é€\n");
  }
}

TEST_F(TextFile, UnifiesLineEnds) {
  EXPECT_EQ(read("a\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd");
  EXPECT_EQ(read("a\r\r\nb\r\rc\r"), "a\nb\n\nc\n");
  EXPECT_EQ(read(""), "");
}

TEST_F(TextFile, NamesTheLineOfADamagedCharacter) {
  EXPECT_TRUE(refuses([&] { read("λ ≤ 1\nx \xFF\n"); }, "m.cvx:2: error: this line is not valid"));
  EXPECT_TRUE(refuses([&] { read("\xFF\xFEx\0y"sv); }, "not valid UTF-16LE"));
}

TEST_F(TextFile, RefusesWhatIsNotText) {
  EXPECT_TRUE(refuses([&] { read_text_file(folder() / "no.cvx"); }, "no.cvx': no such file"));
  EXPECT_TRUE(refuses([&] { read_text_file(folder()); }, "is a folder"));
  EXPECT_TRUE(refuses([&] { read("PK\x03\x04 a spreadsheet"); }, "binary"));
  EXPECT_TRUE(refuses([&] { read("x\n\x1B[0m"); }, "m.cvx:2: error: this line holds the control"));
  EXPECT_TRUE(refuses([&] { read("%PDF-1.7\n"); }, "it is a PDF document"));
  EXPECT_TRUE(refuses([&] { read_text_file("/dev/zero"); }, "binary"));
  const auto huge = write("huge.cvx", "x");
  std::filesystem::resize_file(huge, std::uintmax_t{3} << 30U);
  EXPECT_TRUE(refuses([&] { read_text_file(huge); }, "larger than the limit of 2048 MiB"));
  EXPECT_TRUE(refuses([&] { read(std::string(100, '\0')); }, "binary"));
}

}  // namespace
}  // namespace vericone
