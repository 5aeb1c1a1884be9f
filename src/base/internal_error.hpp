// A fault in Vericone itself. A search that tries many things may pass over an error of kind Input
// or NotReducible, but never over this one.
#pragma once

#include <string>

#include "vericone/error.hpp"

namespace vericone {
inline namespace base {

class InternalError : public Error {
 public:
  explicit InternalError(const std::string& cause)
      : Error(ErrorKind::Environment, "internal error: " + cause, {},
              {"that is a fault in Vericone; please report it with the model"}) {}
};

}  // namespace base
}  // namespace vericone
