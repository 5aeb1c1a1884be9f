// An expression that is too deep or too large to work with. A search may pass over it.
#pragma once

#include "vericone/error.hpp"

namespace vericone {
inline namespace ir {

class TooLarge : public Error {
 public:
  using Error::Error;
};

}  // namespace ir
}  // namespace vericone
