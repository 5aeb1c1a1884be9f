// The library that is read through its index is the one that is read whole.
#include "elaborate/library.hpp"

#include <gtest/gtest.h>

#include <future>

#include "base/files.hpp"
#include "base/home.hpp"
#include "elaborate/load.hpp"
#include "ir/print.hpp"
#include "passes/filing.hpp"
#include "report/reference.hpp"
#include "support/program.hpp"

namespace vericone::elaborate {
namespace {

std::filesystem::path built_library() { return home_folder() / "library"; }

std::vector<std::string> never_filed(const Declaration& /*declaration*/) {
  ADD_FAILURE() << "the build's index was not used";
  return {};
}

std::string summary_of(const Declaration& declaration) {
  const DeclarationSite& site = site_of(declaration);
  std::string text = site.module + " " + site.span.text() + site.overload;
  if (const auto* lemma = std::get_if<LemmaPtr>(&declaration))
    text += to_text((*lemma)->conclusion);
  const auto* function = std::get_if<FunctionPtr>(&declaration);
  if (function != nullptr && (*function)->float_body) text += to_text((*function)->float_body);
  return text;
}

TEST(Library, IsTheSameInAnyOrderAndFromSeveralThreads) {
  const auto whole = load_library(built_library());
  const auto indexed = open_library(built_library(), never_filed);
  const Catalog& catalog = *indexed->catalog();
  const std::size_t count = whole->own_declarations().size();
  ASSERT_EQ(catalog.entries().size(), count);
  const auto read_backwards = [&] {
    std::vector<Declaration> found(count);
    for (std::size_t k = count; k-- > 0;) found[k] = catalog.at(k);
    return found;
  };
  auto other = std::async(std::launch::async, read_backwards);
  const std::vector<Declaration> found = read_backwards();
  EXPECT_EQ(other.get(), found);
  for (std::size_t k = 0; k < count; ++k) {
    EXPECT_EQ(summary_of(found[k]), summary_of(whole->own_declarations()[k]));
    EXPECT_EQ(passes::keys_of(found[k]), passes::keys_of(whole->own_declarations()[k]));
  }
  EXPECT_EQ(report::reference(*indexed, ""), report::reference(*whole, ""));
  EXPECT_EQ(indexed->function_names(), whole->function_names());
}

class LibraryIndex : public InputFiles {};

TEST_F(LibraryIndex, IsMadeAfreshIfItDoesNotFit) {
  const std::filesystem::path copy = folder() / "library";
  std::filesystem::copy(built_library(), copy, std::filesystem::copy_options::recursive);
  const auto has = [&copy](const std::string& name) {
    return !open_library(copy, passes::keys_of)->functions(name).empty();
  };
  const std::string index = read_bytes(copy / kLibraryIndex);
  write_atomically(copy / kLibraryIndex, index.substr(0, index.size() / 2));
  EXPECT_TRUE(has("xexp"));
  write_atomically(copy / kLibraryIndex, index);
  write_atomically(copy / "added.cvx", "def added (x : ℝ) := 2*x\n");
  EXPECT_TRUE(has("added"));
  std::filesystem::remove(copy / kLibraryIndex);
  EXPECT_TRUE(has("added"));
}

}  // namespace
}  // namespace vericone::elaborate
