#include "coq/proofs/script.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "coq/proofs/declaration_writer.hpp"
#include "coq/proofs/theorem.hpp"

namespace vericone::coq {
namespace {

bool is_used(const Declaration& declaration, const Writer& writer) {
  const auto* function = std::get_if<FunctionPtr>(&declaration);
  if (function != nullptr) return writer.print.functions().contains(function->get());
  return writer.used.contains(
      std::visit([](const auto& item) -> const void* { return item.get(); }, declaration));
}

// The library comes last, so that its names win over those of the theories beneath it.
Document header(const Writer& writer, const Environment& library, const Environment& own,
                const std::string& module) {
  Document out;
  const auto require = [&out](const std::string& line, const Span& span = {}) {
    out.pieces.push_back({"From Vericone Require " + line + ".\n", Author::Imports, span});
  };
  require("Import Prelude");
  for (const std::string& theory : writer.theories)
    require(theory == "Automation" ? "Import " + theory : theory);
  for (const CoqImport& import : own.coq_imports()) {
    if (!import.theory.empty() && import.site.module == module)
      require("Import " + import.theory, import.site.span);
  }
  std::set<std::string> modules = writer.modules;
  for (const Function* function : writer.print.functions()) modules.insert(function->site.module);
  modules.erase("");
  const auto [first, last] = library.uses().equal_range(module);
  for (auto use = first; use != last; ++use) modules.insert(use->second);
  modules.erase(module);
  for (const std::string& name : modules) require("Import Library." + name);
  out.add("Local Open Scope R_scope.\n\n");
  return out;
}

// Each of a user's files gets a name of ours, so that it cannot pass for one of Coq's own.
std::string add_users_files(const Environment& model, ProofScript& script) {
  std::string opening;
  std::set<std::filesystem::path> seen;
  for (const CoqImport& import : model.coq_imports()) {
    const SourcePtr& source = import.file;
    if (!source || !seen.insert(source->name).second) continue;
    const std::string name = fmt::format("Imported{}", seen.size());
    script.imports.push_back({name,
                              {{source->text + "\n",
                                Author::User,
                                {source, 0, source->text.size()},
                                "this imported file",
                                nullptr,
                                true}}});
    opening +=
        fmt::format("Module {0} := {1}. Import {0}.\n",
                    coq_identifier(std::filesystem::path(source->name).stem().string()), name);
  }
  return opening;
}

}  // namespace

ProofScript write_script(const Environment& model, const Subjects& subjects,
                         const ScriptOptions& options) {
  Writer writer(model);
  ProofScript script{.library = model.library()->catalog()->listing()};
  DeclarationWriter declarations(writer, add_users_files(model, script), options.skipped);
  writer.write_obligation = [&](const LemmaPtr& lemma) {
    writer.names.declare(lemma.get(), lemma->name);
    return declarations.write(lemma);
  };
  Document theorems;
  TheoremWriter theorem_writer(writer, theorems);
  for (const passes::DerivationPtr& derivation : subjects.derivations)
    theorem_writer.write(derivation);
  for (const passes::Route& route : subjects.routes) theorem_writer.write(route);
  if (options.sequel) options.sequel(theorem_writer.passes(), writer, theorems);
  std::vector<std::string> results = writer.theorems;
  for (const passes::Route& route : subjects.routes) {
    for (const LemmaPtr& lemma : route.statement.domain_lemmas) {
      writer.use(*lemma);
      results.push_back(writer.names.of(lemma.get()));
    }
  }

  // Last first, so that writing one marks those before it. Coq text may name any function or lemma.
  std::vector<Document> needed;
  for (auto item = model.own_declarations().rbegin(); item != model.own_declarations().rend();
       ++item) {
    const Declaration& declaration = *item;
    const bool is_in_reach =
        !declarations.written().empty() && !std::holds_alternative<AtomPtr>(declaration);
    if (options.every_declaration || is_in_reach || is_used(declaration, writer))
      needed.push_back(declarations.write(declaration));
  }
  if (!declarations.needs_audit() && !options.every_declaration) script.imports.clear();

  script.main = header(writer, *model.library(), model, "");
  script.main.name = "Model";
  for (const Document& import : script.imports)
    script.main.pieces.push_back(
        {fmt::format("Require {}.\n", import.name), Author::User, import.pieces[0].span,
         "this imported file, as it needs a library that is not on COQPATH"});
  for (auto declaration = needed.rbegin(); declaration != needed.rend(); ++declaration)
    script.main.add(*declaration);
  script.main.add(theorems);
  script.trusted = declarations.trusted();
  if (options.every_declaration)
    results.insert(results.end(), declarations.written().begin(), declarations.written().end());
  if (results.empty() || !options.skipped.empty() ||
      (!declarations.needs_audit() && script.imports.empty()))
    return script;
  script.audited = results.size() == 1 ? results[0] : writer.names.global("everything");
  if (results.size() > 1)
    script.main.add(fmt::format("Definition {} := (@{}).\n", script.audited, join(results, ", @")));
  return script;
}

Document write_library_module(const Environment& library, const std::string& module) {
  Writer writer(library);
  DeclarationWriter declarations(writer, "");
  Document body;
  for (const Declaration& declaration : library.own_declarations()) {
    if (site_of(declaration).module == module) body.add(declarations.write(declaration));
  }
  Document out{module};
  out.add(fmt::format("(** The obligations of the library's {}.cvx, generated from it. *)\n\n",
                      module));
  out.add(header(writer, library, library, module));
  out.add(body);
  return out;
}

}  // namespace vericone::coq
