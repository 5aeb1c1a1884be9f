// What a verdict rests on beyond the script's own text, so that it is never taken for a verdict on
// something else: the library's text, and the files that a user's Coq text reaches.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/source.hpp"
#include "coq/run/coqc.hpp"

namespace vericone::coq {

/// Throws an environment error unless `library` is the text that `coq`'s proofs were made from.
void expect_compiled(const std::string& library, const Coq& coq);

/// Whether it may read a file that Coq keeps no record of, as `Load` and plugins do.
bool may_read_untracked(const std::string& coq_text);

/// The settings that decide which compiled file a `Require` finds.
std::string search_path();

/// The commands that end a script, for `stamp_loaded` to read.
inline constexpr const char* kListLoaded =
    "Redirect \"libraries\" Print Libraries.\nRedirect \"folders\" Print LoadPath.\n";

/// A line for each compiled file that Coq loaded, with its size and time; nothing if one cannot be
/// found, or has changed since Coq started.
std::optional<std::string> stamp_loaded(const CoqProcess& process);

/// Whether each of those files is still as it was.
bool are_current(const std::string& stamps);

}  // namespace vericone::coq
