// Writes a Temple certificate.
#pragma once

#include "methods/temple/proof.hpp"
#include "writing/certificate_text.hpp"

namespace kappacert {

/// Version 1 if that can hold it. Otherwise version 2, about `subject`, or else about the face table.
std::string certificate_text(const TempleCertificate& certificate, const Meta& meta = {},
                             const Subject* subject = nullptr);

}  // namespace kappacert
