// Writes a Temple certificate.
#pragma once

#include "methods/temple/proof.hpp"
#include "writing/certificate_text.hpp"

namespace kappacert {

std::string certificate_text(const TempleCertificate& certificate, const Meta& meta = {});

}  // namespace kappacert
