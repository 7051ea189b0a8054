#include "import/tensors.hpp"

#include <filesystem>
#include <numeric>

#include "import/matrix_file.hpp"
#include "import/numpy_file.hpp"
#include "import/tensor_names.hpp"

namespace kappacert {
namespace {

constexpr auto naming_advice =
    "write A,B=FILE, or name the file like F01.csv, with symbols or with spins from 0 to ";

std::vector<NamedArray> read_arrays(const std::string& path, const std::string& bytes,
                                    const IndexNames& names) {
  try {
    if (is_numpy_file(bytes))
      return read_numpy_file(bytes, [&](const std::string& name) {
        return slot_named(names, name) || slot_ending(names, name);
      });
    RationalMatrix matrix = read_matrix_file(bytes);
    std::vector<NamedArray> arrays;
    arrays.push_back({"", {{matrix.rows, matrix.columns}, std::move(matrix.entries)}});
    return arrays;
  } catch (const Invalid& fault) {
    throw Invalid(path + ": " + fault.what());
  }
}

/// A corner may come as its diagonal.
RationalMatrix as_matrix(Array array, bool is_corner, const std::string& place) {
  const long count = std::ssize(array.entries);
  if (array.shape.size() <= 2 && is_corner && std::ranges::count(array.shape, count) > 0) {
    RationalMatrix diagonal{count, count, std::vector<Rational>(count * count)};
    for (long i = 0; i < count; ++i) diagonal.entries[i * count + i] = array.entries[i];
    return diagonal;
  }
  if (count == 1) array.shape = {1, 1};
  if (array.shape.size() != 2) throw Invalid(place + " must be a matrix, but is " + shape_text(array.shape));
  return {array.shape[0], array.shape[1], std::move(array.entries)};
}

/// The axes for the spins: the first ones if they fit, and else the only ones of that length.
std::vector<std::size_t> spin_axes(const Array& array, std::size_t arity, long spins,
                                   const std::string& place) {
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0; axis < array.shape.size(); ++axis) {
    if (array.shape[axis] == spins) axes.push_back(axis);
  }
  if (axes.size() > arity && axes[arity - 1] == arity - 1) axes.resize(arity);
  if (axes.size() == arity) return axes;
  throw Invalid(place + " is " + shape_text(array.shape) + ", but should be " +
                shape_text(std::vector(arity, spins)) + " x n x n, since the model has " +
                std::to_string(spins) + " spins; it may belong to another model");
}

/// The arrays at each value of the `axes`.
std::map<Word, Array> slices_of(Array array, const std::vector<std::size_t>& axes) {
  std::vector<long> shape;
  for (std::size_t axis = 0; axis < array.shape.size(); ++axis) {
    if (std::ranges::count(axes, axis) == 0) shape.push_back(array.shape[axis]);
  }
  std::map<Word, Array> slices;
  for (long entry = 0; entry < std::ssize(array.entries); ++entry) {
    Word indices;
    for (const std::size_t axis : axes) {
      const long stride =
          std::reduce(array.shape.begin() + axis + 1, array.shape.end(), 1L, std::multiplies());
      indices.push_back(static_cast<int>(entry / stride % array.shape[axis]));
    }
    Array& slice = slices[indices];
    if (slice.entries.empty()) slice.shape = shape;
    slice.entries.push_back(std::move(array.entries[entry]));
  }
  return slices;
}

void store_matrix(Tensors& tensors, const TensorSlot& slot, Array array, const std::string& source) {
  const std::string name = slot.name(tensors.names);
  GivenMatrix given{as_matrix(std::move(array), slot.letter == 'C', source + ": " + name), name, source};
  const Word& at = slot.indices;
  const bool is_new =
      slot.arity() == 2
          ? (slot.letter == 'F' ? tensors.F : tensors.G).emplace(Pair{at[0], at[1]}, std::move(given)).second
          : (slot.letter == 'A' ? tensors.A : tensors.C).emplace(at[0], std::move(given)).second;
  if (!is_new) throw Invalid(source + ": " + name + " is given twice");
}

void store_array(Tensors& tensors, TensorSlot slot, Array array, const std::string& source,
                 const Listener& note) {
  if (slot.indices.empty() && slot.letter == 'F' && array.shape.size() == 3) slot.letter = 'A';
  const std::string name = slot.name(tensors.names);
  note(name + ": " + shape_text(array.shape) + " from " + source);
  if (!slot.indices.empty()) return store_matrix(tensors, slot, std::move(array), source);
  const std::vector<std::size_t> axes =
      spin_axes(array, slot.arity(), std::ssize(slot.spellings(tensors.names)), source + ": " + name);
  if (axes.back() + 1 != axes.size())
    note(name + ": its spins are not its first indices, and were found by their length");
  for (auto& [indices, slice] : slices_of(std::move(array), axes))
    store_matrix(tensors, {slot.letter, indices}, std::move(slice), source);
}

}  // namespace

std::string shape_text(const std::vector<long>& shape) {
  std::string text;
  for (const long side : shape) text += (text.empty() ? "" : " x ") + std::to_string(side);
  return shape.size() > 1 ? text : shape.empty() ? "a single number" : "a list of " + text;
}

void Tensors::add(const std::string& name, Array array, const std::string& source, const Listener& note) {
  const std::optional<TensorSlot> slot = slot_named(names, name);
  if (!slot) {
    throw Invalid(source + ": " + name + " names no matrix of this model, whose spins are 0 to " +
                  std::to_string(names.spins.size() - 1));
  }
  store_array(*this, *slot, std::move(array), source, note);
}

void Tensors::add_file(const std::string& argument, const Loader& load, const Listener& note) {
  std::optional<TensorSlot> slot;
  std::string path = argument;
  // A symbol may hold an equals sign too.
  for (std::size_t sign = argument.find('='); sign != std::string::npos && !slot;
       sign = argument.find('=', sign + 1)) {
    if ((slot = slot_named(names, argument.substr(0, sign)))) path = argument.substr(sign + 1);
  }
  const std::filesystem::path file = path;
  // In A,B=FILE with a wrong pair, the name of the file must not stand in for it.
  if (!slot && file.stem().string().find('=') == std::string::npos) slot = slot_ending(names, file.stem());
  const Invalid unnamed(argument + ": cannot tell which F(A,B) this is; " + naming_advice +
                        std::to_string(names.spins.size() - 1));
  if (!slot && file.extension() != ".npy" && file.extension() != ".npz" && file.extension() != ".mat")
    throw Invalid(unnamed);
  std::vector<NamedArray> arrays = read_arrays(path, load(paths.emplace_back(path)), names);
  for (auto& [member, array] : arrays) {
    std::optional<TensorSlot> own = slot_named(names, member);
    if (!own) own = slot_ending(names, member);
    if (!own && arrays.size() == 1) {
      if (!slot && array.shape.size() < 3) throw Invalid(unnamed);
      own = slot.value_or(TensorSlot());
    }
    if (own) {
      store_array(*this, *own, std::move(array), path, note);
    } else {
      note(path + ": " + member + " is left out, since it is not named like F, F01, A, C or G");
    }
  }
}

}  // namespace kappacert
