#include "import/foreign_formats.hpp"

#include <array>

#include "import/spelling.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

using namespace std::string_view_literals;

struct BinaryFormat {
  std::string_view signature;
  const char* name;
  const char* remedy;
  /// Tells apart the formats that are zip archives.
  std::string_view member = {};
};

constexpr auto from_matlab = "load it, and write each matrix with dlmwrite('F01.csv', F, 'precision', 17)";
constexpr auto from_mat_file =
    "in Python, kappacert.certify reads it; or load it, and write each matrix with dlmwrite('F01.csv', F, "
    "'precision', 17)";
constexpr auto from_spreadsheet = "save each matrix as a CSV file, with all its digits shown";
constexpr auto zip_signature = "PK\x03\x04"sv;
constexpr auto binary_formats = std::to_array<BinaryFormat>({
    {zip_signature, "an Excel workbook", from_spreadsheet, "xl/workbook"},
    {zip_signature, "an OpenDocument spreadsheet", from_spreadsheet, "opendocument.spreadsheet"},
    {zip_signature, "a zip archive", "unpack it with unzip, and give the text files in it"},
    {"\xD0\xCF\x11\xE0", "an Excel .xls or other Office file", from_spreadsheet},
    {"MATLAB 5.0 MAT-file", "a MATLAB .mat file", from_mat_file},
    {"MATLAB 7.3 MAT-file", "a MATLAB .mat file", from_matlab},
    {"Octave-1-", "an Octave binary file", from_matlab},
    {"\x89HDF", "an HDF5 file", "convert each matrix with numpy.save('F01.npy', h5py.File(FILE)[NAME])"},
    {"HDF5-based Julia Data", "a Julia JLD2 file", "load it, and write each matrix with writedlm"},
    {"Julia data file (HDF5)", "a Julia JLD file", "load it, and write each matrix with writedlm"},
    {"\x1F\x8B", "a gzip file", "unpack it with gunzip, and give the text file"},
    {"BZh91AY", "a bzip2 file", "unpack it with bunzip2, and give the text file"},
    {"\xFD\x37zXZ", "an xz file", "unpack it with unxz, and give the text file"},
    {"\x28\xB5\x2F\xFD", "a Zstandard file", "unpack it with unzstd, and give the text file"},
    {"7z\xBC\xAF", "a 7-Zip archive", "unpack it, and give the text files in it"},
    {"\x80\x02", "a Python pickle", save_as_text},
    {"\x80\x03", "a Python pickle", save_as_text},
    {"\x80\x04", "a Python pickle", save_as_text},
    {"\x80\x05", "a Python pickle", save_as_text},
    {"%PDF-", "a PDF document", save_as_text},
});

[[noreturn]] void refuse_format(const std::string& name, const std::string& remedy) {
  throw Invalid("this is " + name + ", which is not read; " + remedy);
}

/// Octave's `save` says in comments what the numbers below them mean.
void refuse_octave_storage(std::string_view text) {
  const std::size_t type = text.find("\n# type: ");
  if (type == spelling::nowhere || !spelling::contains(text, "# name: ")) return;
  const std::string remedy = "write each matrix with dlmwrite('F01.csv', full(F), 'precision', 17)";
  if (text.find("\n# type: ", type + 1) != spelling::nowhere)
    refuse_format("an Octave file with several variables", remedy);
  for (const std::string kind : {"sparse", "diagonal", "permutation", "range"}) {
    if (spelling::contains(spelling::first_line(text.substr(type + 1)), kind))
      refuse_format("an Octave file in " + kind + " storage", remedy);
  }
  if (spelling::contains(text, "\n# ndims: "))
    refuse_format("an Octave file that lists an array by columns", remedy);
}

}  // namespace

void refuse_binary_formats(std::string_view bytes) {
  for (const BinaryFormat& format : binary_formats) {
    if (bytes.starts_with(format.signature) && spelling::contains(bytes, format.member))
      refuse_format(format.name, format.remedy);
  }
  constexpr std::size_t tar_signature = 257;
  if (bytes.size() > tar_signature && bytes.substr(tar_signature).starts_with("ustar") &&
      bytes[tar_signature - 1] == 0)
    refuse_format("a tar archive", "unpack it, and give the text files in it");
}

void refuse_other_text_formats(std::string_view text) {
  refuse_octave_storage(text);
  // Escape, form feed and the like occur in text; the first six control characters do not.
  if (text.find_first_of("\1\2\3\4\5\6") != spelling::nowhere) refuse_format("a binary file", save_as_text);
}

}  // namespace kappacert
