// The whole API, but for vericone/eigen.hpp. docs/cpp.md is its manual.
#pragma once

#include "vericone/array.hpp"
#include "vericone/certificate.hpp"
#include "vericone/data.hpp"
#include "vericone/doctor.hpp"
#include "vericone/error.hpp"
#include "vericone/model.hpp"
#include "vericone/output.hpp"
#include "vericone/result.hpp"
#include "vericone/solver.hpp"
