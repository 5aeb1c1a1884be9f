// From the language's cones to those of a cone program.
#pragma once

#include "cones/program.hpp"
#include "ir/op.hpp"

namespace vericone::numeric {

/// The cone that holds the rows of a constraint of a conic problem.
inline cones::ConeKind cone_kind(Op op) {
  switch (op) {
    case Op::ZeroCone:
    case Op::Symmetric:
      return cones::ConeKind::Zero;
    case Op::PosOrthCone:
      return cones::ConeKind::Nonnegative;
    case Op::ExpCone:
      return cones::ConeKind::Exponential;
    case Op::PowCone:
      return cones::ConeKind::Power;
    case Op::SoCone:
      return cones::ConeKind::SecondOrder;
    case Op::RotatedSoCone:
      return cones::ConeKind::Rotated;
    case Op::PsdCone:
      return cones::ConeKind::Semidefinite;
    case Op::PosSemidef:
    case Op::PosDef:
    case Op::Forall:
    case Op::Every:
    case Op::Le:
    case Op::Lt:
    case Op::Eq:
    case Op::Within:
    case Op::Not:
    case Op::And:
    case Op::Or:
    case Op::Implies:
    case Op::Iff:
      VERICONE_CASE_TERMS
      break;
  }
  fail_unexpected(op, "a conic problem");
}

}  // namespace vericone::numeric
