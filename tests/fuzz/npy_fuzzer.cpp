// The file has no extension, so its content leads to the .npy, .npz, Matrix Market or JSON reader.
#include <cstdint>
#include <cstdlib>

#include "formats/read.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  namespace formats = vericone::formats;
  const std::string content(bytes, bytes + size);
  const auto attempt = [](const auto& read) {
    try {
      read();
    } catch (const vericone::Error& error) {
      if (error.kind() != vericone::ErrorKind::Input || error.render().empty()) std::abort();
    }
  };
  formats::Notes notes;
  formats::Request request{.file = "data", .most_rows = 10'000};
  attempt([&] { formats::parse_array(content, request, notes); });
  attempt([&] { formats::parse_named_arrays(content, request, {"a", "b"}, notes); });
  request.choice = {"b", "a"};
  attempt([&] { formats::parse_array(content, request, notes); });
  return 0;
}
