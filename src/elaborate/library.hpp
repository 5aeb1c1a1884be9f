// The library, read through an index that the build leaves beside it.
//
// The index has a line for the text of each declaration, and one for each thing that it declares:
//
//   text      exp  97  170  0          the file's stem, the bytes, and the purpose of a lemma
//   lemma     exp_positive  bound:exp  its name, its overload if any, and its keys
//   float     41  exp  62  97  0       the text that gives entry 41 its counterpart
//
// Its first line is a digest of the rest and of the library's files.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "ir/environment.hpp"

namespace vericone::elaborate {

/// Its name in the library's folder.
inline constexpr const char* kLibraryIndex = "index";

/// The keys that a declaration is filed under.
using Filing = std::function<std::vector<std::string>(const Declaration&)>;

std::string index_library(const std::filesystem::path& folder, const Filing& filing);

/// Elaborates nothing yet, unless the index is missing or does not fit the files: then the whole
/// library is checked, to make one.
std::shared_ptr<const Environment> open_library(const std::filesystem::path& folder,
                                                const Filing& filing);

}  // namespace vericone::elaborate
