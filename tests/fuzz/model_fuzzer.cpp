// Reads any bytes as a model, and prints what was read.
#include <cstdint>
#include <string>

#include "base/user_file.hpp"
#include "elaborate/load.hpp"
#include "ir/print.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace vericone;
  static const auto library = elaborate::load_library(VERICONE_PROJECT "/library");
  const std::string text(bytes, bytes + size);
  // An import would read files of this machine.
  if (text.find("import") != std::string::npos) return 0;
  try {
    const auto model = elaborate::load_model(
        std::make_shared<const Source>(Source{"model.cvx", decode_text(text, "model.cvx")}),
        library);
    for (const Problem& problem : model->problems()) to_text(problem);
  } catch (const Error& error) {
    static_cast<void>(error.render());
  }
  return 0;
}
