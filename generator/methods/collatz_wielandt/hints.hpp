// The hints that let the fast engine work in doubles, found from F alone (docs/fast-engine.md, "Hints").
#pragma once

#include <string>
#include <string_view>

#include "methods/collatz_wielandt/proof.hpp"

namespace kappacert {

/// The JSON text of `proof.hints`.
std::string make_hints(const EnumerationCertificate& certificate);

/// The growth per spin of Vψ/ψ on a long, typical ring. It is close to κ if F is good.
Rational typical_growth(const EnumerationCertificate& certificate);

/// The certificate with new hints. All its other values stay as they are written.
std::string with_hints(std::string_view certificate_bytes);

}  // namespace kappacert
