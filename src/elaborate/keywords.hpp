// Which formal each argument of a call goes to. As in Python, the leading arguments take the first
// formals, and one given by name takes the formal of that name, which must be free:
//
//   power(u, p=2)   power(p=2, x=u)   but neither power(2, x=u) nor power(u, q=2)
#pragma once

#include <string>
#include <vector>

#include "syntax/tree.hpp"

namespace vericone::elaborate {

void refuse_repeated_keywords(const syntax::Term& call);

/// For a call that the elaborator itself knows: the argument of each formal, of which the first
/// `required` must have one. The last `by_name` of them take none by position.
std::vector<const syntax::Term*> arrange(const syntax::Term& call,
                                         const std::vector<std::string>& formals,
                                         std::size_t required, std::size_t by_name = 0);

}  // namespace vericone::elaborate
