// SCS's Python package, as a back end.
#pragma once

#include <nanobind/nanobind.h>

namespace vericone::python {

/// `solve` is that of `_scs.py`.
void provide_scs(nanobind::handle solve);

}  // namespace vericone::python
