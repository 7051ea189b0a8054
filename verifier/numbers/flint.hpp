// The headers of FLINT and Arb, in the order that every version needs.
#pragma once

// From version 3.2, FLINT declares its conversions from GMP's types only if gmp.h came first, and a header
// no longer includes all those that it builds on.
#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/ulong_extras.h>
#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#include <flint/arb_mat.h>
#include <flint/arf.h>
#include <flint/mag.h>
#else
#include <arb.h>
#include <arb_mat.h>
#endif
