// Debian's one reader of .npy for C++, in xtensor, swaps no bytes and does not notice a file that is cut
// short.
#include "import/numpy_file.hpp"

#include <bit>
#include <cmath>
#include <cstring>

#include "import/matrix_entry.hpp"
#include "import/spelling.hpp"
#include "import/zip_archive.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr std::string_view npy_signature = "\x93NUMPY";
constexpr std::size_t most_axes = 32;

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = bytes.size(); i-- > 0;) value = value << 8U | static_cast<unsigned char>(bytes[i]);
  return value;
}

Rational exactly(long double value) {
  if (!std::isfinite(value)) throw Invalid("not a finite number");
  int exponent = 0;
  Integer units = 0;
  for (long double rest = std::frexp(value, &exponent); rest != 0; exponent -= 32) {
    long double whole = 0;
    rest = std::modf(std::ldexp(rest, 32), &whole);
    units = (units << 32) + static_cast<long>(whole);
  }
  return exponent < 0 ? Rational(Rational(units) >> -exponent) : Rational(units << exponent);
}

long double half_precision(std::uint64_t word) {
  const int exponent = static_cast<int>(word >> 10U & 31U);
  const double size =
      exponent == 31 ? HUGE_VAL
                     : std::ldexp((word & 1023U) + (exponent > 0 ? 1024 : 0), std::max(exponent, 1) - 25);
  return (word & 0x8000U) != 0 ? -size : size;
}

/// The type of an entry, such as <f8.
class NumpyType {
 public:
  explicit NumpyType(std::string_view name) {
    if (name.size() >= 2 && spelling::contains("<>|=", name.substr(0, 1))) {
      is_big_endian_ = name[0] == '>';
      kind_ = name[1];
      size_ = spelling::small_count(name.substr(2)) * (kind_ == 'U' ? 4 : 1);
    }
    if (kind_ == 'O')
      throw Invalid("it holds Python objects, which only Python can read; save array.astype(str) instead");
    if (!is_known())
      throw Invalid("its entries, of the type " + printable_start(name) + ", are not plain numbers");
  }

  [[nodiscard]] long size() const { return size_; }

  [[nodiscard]] Rational value_of(std::string_view bytes) const {
    if (kind_ == 'S' || kind_ == 'U') return parse_entry(text_of(bytes));
    if (kind_ == 'f') return real_of(bytes);
    if (kind_ == 'c') {
      if (real_of(bytes.substr(size_ / 2)) != 0)
        throw Invalid("the imaginary part is not zero; if it is only round-off, save array.real");
      return real_of(bytes.substr(0, size_ / 2));
    }
    const Integer word = little_endian(in_order(bytes));
    const bool is_negative = kind_ == 'i' && (word >> (8 * size_ - 1)) != 0;
    return is_negative ? Integer(word - (Integer(1) << 8 * size_)) : word;
  }

 private:
  [[nodiscard]] bool is_known() const {
    const auto is_real = [](long size) {
      return size == 2 || size == 4 || size == 8 || size == sizeof(long double);
    };
    if (kind_ == 'S' || kind_ == 'U') return size_ > 0;
    if (kind_ == 'f') return is_real(size_);
    if (kind_ == 'c') return size_ % 2 == 0 && is_real(size_ / 2);
    return (kind_ == 'i' || kind_ == 'u' || kind_ == 'b') &&
           (size_ == 1 || size_ == 2 || size_ == 4 || size_ == 8);
  }

  [[nodiscard]] std::string in_order(std::string_view bytes) const {
    return is_big_endian_ ? std::string(bytes.rbegin(), bytes.rend()) : std::string(bytes);
  }

  [[nodiscard]] Rational real_of(std::string_view stored) const {
    std::string bytes = in_order(stored);
    if (bytes.size() == 2) return exactly(half_precision(little_endian(bytes)));
    if (bytes.size() == 4)
      return exactly(std::bit_cast<float>(static_cast<std::uint32_t>(little_endian(bytes))));
    if (bytes.size() == 8) return exactly(std::bit_cast<double>(little_endian(bytes)));
    // The file does not say which long double it holds. Like NumPy, we take this machine's.
    if (std::endian::native == std::endian::big) std::ranges::reverse(bytes);
    long double value = 0;
    std::memcpy(&value, bytes.data(), sizeof value);
    return exactly(value);
  }

  [[nodiscard]] std::string text_of(std::string_view bytes) const {
    const std::size_t width = kind_ == 'U' ? 4 : 1;
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += width) {
      const std::uint64_t code = little_endian(in_order(bytes.substr(at, width)));
      text += code < 128 ? static_cast<char>(code) : '\x7F';
    }
    text.erase(text.find_last_not_of('\0') + 1);
    return std::string(spelling::without_outer(spelling::blanks, text));
  }

  bool is_big_endian_ = false;
  char kind_ = '?';
  long size_ = 0;
};

/// What follows a key of the header, which is a Python dictionary.
std::string_view header_value(std::string_view header, const std::string& key) {
  const std::size_t found = std::min(header.find('\'' + key + '\''), header.find('"' + key + '"'));
  if (found == spelling::nowhere) throw Invalid("its header has no " + key);
  const std::size_t start = spelling::after(" :", header, found + key.size() + 2);
  return spelling::without_outer(
      " '\"", header.substr(start, spelling::find_outside_brackets(",}", header, start) - start));
}

std::vector<long> header_shape(std::string_view header) {
  const std::string_view tuple = header_value(header, "shape");
  std::vector<long> shape;
  for (const std::string_view side : spelling::words_of(tuple, "(), L"))
    shape.push_back(spelling::small_count(side));
  if (!tuple.starts_with('(') || shape.size() > most_axes || std::ranges::count(shape, -1) > 0)
    throw Invalid("its header has the shape " + printable_start(tuple) +
                  ", which is not one that can be read");
  return shape;
}

Array read_npy(std::string_view bytes, EntryAllowance& allowance) {
  if (!bytes.starts_with(npy_signature) || bytes.size() < 12) throw Invalid("it is not a whole .npy file");
  if (bytes[6] < 1 || bytes[6] > 3) throw Invalid("its version of the .npy format is not known");
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  const std::size_t length = little_endian(bytes.substr(8, start - 8));
  if (length > bytes.size() - start) throw Invalid("its header is cut short");
  const std::string_view header = bytes.substr(start, length);
  const std::string_view data = bytes.substr(start + length);
  const NumpyType type(header_value(header, "descr"));
  const std::string_view order = header_value(header, "fortran_order");
  if (order != "True" && order != "False") throw Invalid("its header's fortran_order is not True or False");
  Array array{header_shape(header), {}};
  const long count = allowance.admit(array.shape);
  if (std::ssize(data) != count * type.size()) {
    throw Invalid("its shape needs " + std::to_string(count * type.size()) +
                  " bytes of entries, but it has " + std::to_string(data.size()) +
                  (std::ssize(data) < count * type.size()
                       ? ", so it is cut short"
                       : "; put several arrays in one file with numpy.savez"));
  }
  std::vector<long> index(array.shape.size());
  for (long entry = 0; entry < count; ++entry) {
    long by_columns = 0;
    long rest = entry;
    for (std::size_t axis = index.size(); axis-- > 0; rest /= array.shape[axis]) {
      index[axis] = rest % array.shape[axis];
      by_columns = by_columns * array.shape[axis] + index[axis];
    }
    try {
      const long place = order == "True" ? by_columns : entry;
      allowance.spend_on(
          array.entries.emplace_back(type.value_of(data.substr(place * type.size(), type.size()))));
    } catch (const Invalid& fault) {
      std::string place;
      for (const long each : index) place += (place.empty() ? "" : ", ") + std::to_string(each);
      throw Invalid("entry [" + place + "]: " + fault.what());
    }
  }
  return array;
}

}  // namespace

bool is_numpy_file(std::string_view bytes) {
  return bytes.starts_with(npy_signature) ||
         (bytes.starts_with("PK\x03\x04") && spelling::contains(bytes, ".npy"));
}

std::vector<NamedArray> read_numpy_file(std::string_view bytes,
                                        const std::function<bool(const std::string&)>& wanted) {
  EntryAllowance allowance(bytes.size());
  std::vector<NamedArray> arrays;
  if (bytes.starts_with(npy_signature)) {
    arrays.push_back({"", read_npy(bytes, allowance)});
    return arrays;
  }
  for_each_zip_member(bytes, [&](const std::string& name, std::string_view content) {
    if (!name.ends_with(".npy")) return;
    try {
      NamedArray& member = arrays.emplace_back(NamedArray{name.substr(0, name.size() - 4), {}});
      if (wanted(member.name)) member.array = read_npy(content, allowance);
    } catch (const Invalid& fault) {
      throw Invalid(printable_start(name) + ": " + fault.what());
    }
  });
  if (arrays.empty()) throw Invalid("this zip archive holds no .npy file");
  if (arrays.size() == 1 && !wanted(arrays[0].name))
    return read_numpy_file(bytes, [](const std::string&) { return true; });
  return arrays;
}

}  // namespace kappacert
