// Integer matrices as planes of digits, and their exact product (docs/products.md, "In the generator").
#pragma once

#include <cstdint>
#include <memory>

#include "numbers/kernel/kernel.hpp"
#include "numbers/rational.hpp"

namespace kappacert {

constexpr long digit_bits = 24, digit_base = 1L << digit_bits;
/// The most places that an operand of `exact_product` may have.
constexpr long most_places = 40;

/// Enough places for an integer of so many binary digits.
constexpr long places_for(long bits) { return (bits + 1) / digit_bits + 1; }

/// Leaves a new element as it finds it, unless a value is given. Clearing would be one more pass over memory.
template <class T>
struct Uncleared : std::allocator<T> {
  template <class U, class... Value>
  void construct(U* place, Value&&... value) {
    if constexpr (sizeof...(Value) == 0) {
      ::new (static_cast<void*>(place)) U;
    } else {
      ::new (static_cast<void*>(place)) U(std::forward<Value>(value)...);
    }
  }
};

using Plane = std::vector<std::int32_t, Uncleared<std::int32_t>>;

/// Each place has a plane that holds its digits, row by row. They run from −2^23 to 2^23 − 1.
struct DigitMatrix {
  long rows = 0, columns = 0;
  std::vector<Plane> planes;

  void set(long entry, const Integer& value);
  void get(long entry, Integer& value) const;
};

/// One plane for each divisor: the remainders of the `terms`, summed with one row of the `weights`. A
/// quotient by `digit_base` is carried to the next sum.
std::vector<Plane> remainders_of(const std::vector<const Plane*>& terms, const std::vector<double>& weights,
                                 const std::vector<long>& divisors);

/// A caller that knows of zeros can pass a `multiply` that skips them.
DigitMatrix exact_product(const DigitMatrix& A, const DigitMatrix& B, Multiply* multiply = multiply_doubles);

}  // namespace kappacert
