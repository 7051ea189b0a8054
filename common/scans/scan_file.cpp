#include "common/scans/scan_file.hpp"

#include "common/scans/model_template.hpp"

namespace kappacert {
namespace {

Rational read_scanned_value(const Json& entry) {
  Rational value = entry.at("value").rational();
  entry.at("value").require(value > 0, "must be positive");
  return value;
}

Bracket read_bracket(const Json& json) {
  json.allow_only({"lower", "upper"});
  Bracket bracket{json.at("lower").rational(), json.at("upper").rational()};
  json.require(bracket.lower <= bracket.upper, "the lower bound is above the upper bound");
  return bracket;
}

std::string read_path_inside(const Json& json) {
  const std::string parts = '/' + json.text() + '/';
  const auto has = [&](std::string_view part) { return parts.find(part) != std::string::npos; };
  json.require(!has("//") && !has("/./") && !has("/../") && parts.find('\0') == std::string::npos,
               "expected the path of a file inside the scan's folder, without . or ..");
  return json.text();
}

std::string quoted_number(const Rational& value) { return '"' + scan_number(value) + '"'; }

std::string bracket_text(const Bracket& bracket) {
  return "{\"lower\": " + quoted_number(bracket.lower) + ", \"upper\": " + quoted_number(bracket.upper) + '}';
}

}  // namespace

Scan read_scan(std::string_view bytes) {
  const Json json = Json::parse(bytes);
  json.at("format").require(json.at("format").text() == "kappa-scan", "expected kappa-scan");
  json.at("version").require(json.at("version").rational() == 1, "this release reads version 1 only");
  json.allow_only({"format", "version", "model", "parameter", "points", "certificates"});
  Scan scan;
  if (const Json model = json.at("model"); model.kind() == Json::Kind::string) {
    scan.model.built_in = model.text();
  } else {
    scan.model.text = template_text(model);
  }
  scan.parameter = json.at("parameter").text();
  if (const std::string fault = why_no_parameter(scan.parameter); !fault.empty())
    json.at("parameter").fail(fault);
  for (const Json& entry : json.at("points").items(1, most_scan_points)) {
    entry.allow_only({"value", "ln_kappa", "density"});
    const Rational value = read_scanned_value(entry);
    entry.at("value").require(scan.points.empty() || scan.points.back().value < value,
                              "must be above the value before it");
    scan.points.push_back({value, read_bracket(entry.at("ln_kappa")), read_bracket(entry.at("density"))});
  }
  std::set<std::string> files;
  for (const Json& entry : json.at("certificates").items(1, most_scan_certificates)) {
    entry.allow_only({"value", "file"});
    scan.certificates.push_back({read_scanned_value(entry), read_path_inside(entry.at("file"))});
    entry.at("file").require(files.insert(scan.certificates.back().file).second, "the file is repeated");
  }
  return scan;
}

std::string scan_text(const Scan& scan) {
  std::string points;
  for (const auto& [value, ln_kappa, density] : scan.points) {
    points += (points.empty() ? "\n" : ",\n") + ("  {\"value\": " + quoted_number(value)) +
              ",\n   \"ln_kappa\": " + bracket_text(ln_kappa) +
              ",\n   \"density\": " + bracket_text(density) + '}';
  }
  std::string certificates;
  for (const auto& [value, file] : scan.certificates) {
    certificates += (certificates.empty() ? "\n" : ",\n") + ("  {\"value\": " + quoted_number(value)) +
                    ", \"file\": " + in_quotes(file) + '}';
  }
  return "{\n \"format\": \"kappa-scan\",\n \"version\": 1,\n \"model\": " +
         (scan.model.text.empty() ? in_quotes(scan.model.built_in) : scan.model.text) +
         ",\n \"parameter\": " + in_quotes(scan.parameter) + ",\n \"points\": [" + points +
         "\n ],\n \"certificates\": [" + certificates + "\n ]\n}\n";
}

std::string scan_table(const Scan& scan) {
  std::string text = scan.parameter + ",ln_kappa_lower,ln_kappa_upper,density_lower,density_upper\n";
  for (const auto& [value, ln_kappa, density] : scan.points) {
    text += scan_number(value);
    for (const Rational& bound : {ln_kappa.lower, ln_kappa.upper, density.lower, density.upper})
      text += ',' + scan_number(bound);
    text += '\n';
  }
  return text;
}

std::string scan_number(const Rational& value) {
  const long places = decimal_places(value);
  const bool ends = Rational(value * power_of_ten(places)).get_den() == 1;
  return ends ? decimal(value, places, Round::down) : value.get_str();
}

}  // namespace kappacert
