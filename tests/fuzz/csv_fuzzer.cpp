// Any bytes give a full matrix of finite numbers, or an input error.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "formats/read.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  constexpr std::int64_t kRows = 10'000;
  for (const vericone::formats::Request& request :
       {vericone::formats::Request{"t.csv", {}, kRows},
        vericone::formats::Request{"t.txt", {}, kRows},
        vericone::formats::Request{"t.csv", {"b", "a"}, kRows},
        vericone::formats::Request{"t.txt", {"a"}, kRows}}) {
    try {
      vericone::formats::Notes notes;
      const vericone::Value table =
          vericone::formats::parse_array(std::string(bytes, bytes + size), request, notes);
      if (!std::ranges::all_of(table.values(), [](double x) { return std::isfinite(x); }))
        std::abort();
    } catch (const vericone::Error& error) {
      if (error.kind() != vericone::ErrorKind::Input || error.render().empty()) std::abort();
    }
  }
  return 0;
}
