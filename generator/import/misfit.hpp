// How far matrices are from standing for a model's half plane. It is a guess from samples, in doubles.
#pragma once

#include "linear/precise.hpp"
#include "model/model.hpp"

namespace kappacert {

/// The same matrices at this precision, scaled so that the largest entry is near 1.
ByPair<Precise> scaled_family(const ByPair<RationalMatrix>& family, long bits);

/// The multiplications for each site of a word that `misfit_of` samples.
double sampling_work(const Model& model, const ByPair<RationalMatrix>& F);

/// A row of faces should multiply the weight of every periodic word by κ for each site. This is the spread of
/// the logarithm of that factor over seeded words, and is infinite if a word weighs nothing. `F` is in
/// doubles.
double misfit_of(const Model& model, const ByPair<Precise>& F);

}  // namespace kappacert
