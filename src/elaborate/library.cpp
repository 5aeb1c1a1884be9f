#include "elaborate/library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <string_view>
#include <utility>

#include "base/files.hpp"
#include "base/internal_error.hpp"
#include "base/text.hpp"
#include "elaborate/declarations.hpp"
#include "elaborate/load.hpp"
#include "syntax/parse.hpp"

namespace vericone::elaborate {
namespace {

// In the order of `Catalog::Kind` and of `Declaration`.
constexpr std::array<std::string_view, 3> kEntryWords{"function", "atom", "lemma"};

std::string sealed(const std::string& listing, std::string_view lines) {
  return fmt::format("{}\n{}", digest(listing + std::string(lines)), lines);
}

std::vector<std::string_view> fields_of(std::string_view text, char separator) {
  std::vector<std::string_view> fields;
  for (std::size_t start = 0; start <= text.size(); start += fields.back().size() + 1)
    fields.push_back(text.substr(start, text.find(separator, start) - start));
  return fields;
}

std::size_t number_in(std::string_view field) {
  std::size_t value = 0;
  std::from_chars(field.data(), field.data() + field.size(), value);
  return value;
}

class IndexedLibrary final : public Catalog, public std::enable_shared_from_this<IndexedLibrary> {
 public:
  IndexedLibrary(const std::vector<SourcePtr>& sources, std::string listing, std::string_view index)
      : Catalog(std::move(listing)) {
    for (const SourcePtr& source : sources)
      sources_.emplace(std::filesystem::path(source->name).stem(), source);
    Text text;
    for (const std::string_view line : fields_of(index, '\n')) {
      const std::vector<std::string_view> fields = fields_of(line, '\t');
      const auto* word = std::ranges::find(kEntryWords, fields[0]);
      if (fields[0] == "text") {
        text = text_in(std::span(fields).subspan(1));
      } else if (fields[0] == "float") {
        counterparts_.emplace(number_in(fields[1]), text_in(std::span(fields).subspan(2)));
      } else if (word != kEntryWords.end()) {
        add({static_cast<Kind>(word - kEntryWords.begin()), std::string(fields[1]),
             std::string(fields[2])},
            std::span(fields).subspan(3));
        texts_.push_back(text);
      }
    }
  }

 private:
  using Sources = std::map<std::string, SourcePtr, std::less<>>;
  struct Text {
    Sources::const_iterator file;
    syntax::Extent extent;
    std::size_t preceding = 0;  ///< the entries that it may use
  };

  Text text_in(std::span<const std::string_view> fields) const {
    return {sources_.find(fields[0]),
            {number_in(fields[1]), number_in(fields[2]),
             static_cast<syntax::Purpose>(number_in(fields[3]))},
            entries().size()};
  }

  static void elaborate_text(const Text& text, Environment& into) {
    into.reveal(text.preceding);
    std::visit(
        [&](const auto& item) {
          if constexpr (requires { elaborate(item, text.file->first, into); }) {
            elaborate(item, text.file->first, into);
          } else {
            throw InternalError("the library's index names a text that declares nothing");
          }
        },
        syntax::parse_again(text.file->second, text.extent));
  }

  void elaborate_entry(std::size_t position) const override {
    const std::size_t first = texts_[position].preceding;
    const LibrarySerials serials(first);
    Environment draft(shared_from_this());
    elaborate_text(texts_[position], draft);
    // A counterpart of what it uses may have asked for it meanwhile.
    for (std::size_t next = first; const Declaration& declaration : draft.own_declarations()) {
      if (!store(next++, declaration)) return;
    }
    for (auto [given, end] = counterparts_.equal_range(first); given != end; ++given)
      elaborate_text(given->second, draft);
  }

  Sources sources_;
  std::vector<Text> texts_;  ///< of each entry
  std::multimap<std::size_t, Text> counterparts_;
};

// With the files as they were read.
std::pair<std::string, std::vector<SourcePtr>> make_index(const std::filesystem::path& folder,
                                                          const Filing& filing) {
  std::string lines;
  std::size_t listed = 0;
  std::map<std::string, std::size_t> last_functions;
  const auto library =
      load_library(folder, [&](const syntax::Declaration& item, const std::string& module,
                               const syntax::Extent& extent, const Environment& so_far) {
        const std::string text = fmt::format("{}\t{}\t{}\t{}\n", module, extent.begin, extent.end,
                                             static_cast<int>(extent.purpose));
        if (const auto* counterpart = std::get_if<syntax::FloatCounterpart>(&item))
          lines += fmt::format("float\t{}\t{}", last_functions.at(counterpart->name.text), text);
        const std::vector<Declaration>& declared = so_far.own_declarations();
        if (listed < declared.size()) lines += "text\t" + text;
        for (; listed < declared.size(); ++listed) {
          const Declaration& declaration = declared[listed];
          const std::string name = std::visit([](const auto& it) { return it->name; }, declaration);
          if (std::holds_alternative<FunctionPtr>(declaration)) last_functions[name] = listed;
          lines += fmt::format("{}\t{}\t{}", kEntryWords.at(declaration.index()), name,
                               site_of(declaration).overload);
          for (const std::string& key : filing(declaration)) lines += "\t" + key;
          lines += "\n";
        }
      });
  return {sealed(list_sources(library->sources()), lines), library->sources()};
}

}  // namespace

std::string index_library(const std::filesystem::path& folder, const Filing& filing) {
  return make_index(folder, filing).first;
}

std::shared_ptr<const Environment> open_library(const std::filesystem::path& folder,
                                                const Filing& filing) {
  std::vector<SourcePtr> sources;
  for (const std::filesystem::path& file : library_files(folder))
    sources.push_back(std::make_shared<const Source>(Source{file, read_bytes(file), true}));
  std::string listing = list_sources(sources);
  std::string index = read_bytes(folder / kLibraryIndex);
  if (index != sealed(listing, std::string_view(index).substr(index.find('\n') + 1))) {
    std::tie(index, sources) = make_index(folder, filing);
    listing = list_sources(sources);
  }
  return std::make_shared<const Environment>(
      std::make_shared<const IndexedLibrary>(sources, std::move(listing), index));
}

}  // namespace vericone::elaborate
