#include "coq/run/checker.hpp"

#include <fmt/format.h>

#include <utility>

#include "coq/run/dependencies.hpp"
#include "coq/run/verdict.hpp"

namespace vericone::coq {

ProofCheck::ProofCheck(ProofScript script, const std::filesystem::path& home)
    : script_(std::move(script)) {
  Coq coq = Coq::find(home);
  expect_compiled(script_.library, coq);
  // In a file that stands alone, they are pieces of the main one.
  for (const Document& document : script_.imports) track(document);
  track(script_.main);
  // Into a file, where nothing that a tactic prints can mix with it.
  if (!script_.audited.empty())
    script_.main.add(
        fmt::format("Redirect \"assumptions\" Print Assumptions {}.\n", script_.audited));
  if (has_users_files_) script_.main.add(kListLoaded);
  const std::string text = script_.main.text();
  key_ = coq.identity + (has_users_files_ ? search_path() : "");
  for (const Document& import : script_.imports)
    key_ += fmt::format("{}\n{}", import.text().size(), import.text());
  key_ += fmt::format("{}\n{}", text.size(), text);
  if (is_cacheable_) recalled_ = recall_proof(key_);
  if (recalled_ && !are_current(recalled_->stamps)) recalled_.reset();
  if (recalled_) return;

  process_.emplace(std::move(coq));
  for (const Document& import : script_.imports) {
    process_->start(import.name, import.text());
    await(import);
  }
  process_->start(script_.main.name, text);
}

void ProofCheck::track(const Document& document) {
  for (const Piece& piece : document.pieces) {
    if (!piece.is_whole_file) continue;
    has_users_files_ = true;
    is_cacheable_ = is_cacheable_ && !may_read_untracked(piece.text);
  }
}

void ProofCheck::await(const Document& document) {
  const CoqProcess::Outcome outcome = process_->wait();
  seconds_ += outcome.seconds;
  if (!outcome.accepted) explain_failure(document, outcome, *process_);
}

Checked ProofCheck::wait() {
  if (!recalled_) await(script_.main);
  const std::string audit = recalled_ ? recalled_->audit : process_->read("assumptions.out");
  Checked checked{.cached = recalled_.has_value(), .seconds = seconds_};
  if (!script_.audited.empty()) checked.trusted = audit_assumptions(audit, script_);
  if (recalled_ || !is_cacheable_) return checked;
  if (const auto stamps = has_users_files_ ? stamp_loaded(*process_) : "")
    remember_proof(key_, {audit, *stamps});
  return checked;
}

}  // namespace vericone::coq
