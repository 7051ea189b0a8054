// The text at the foot of each --help.
#pragma once

namespace kappacert::audit::help {

constexpr auto audit = R"(Commands:
  kappa-audit manifest  Write or update the manifest of a folder
  kappa-audit digits    Print only the proved digits of a growth rate or of its logarithm
  kappa-audit atlas     Tabulate the constants that a manifest pins
  kappa-audit shard     Check one share of a collatz-wielandt certificate, and write its receipt
  kappa-audit missing   List the shards that have no receipt yet
  kappa-audit merge     Give the verdict from the receipts of all shards
  kappa-audit resume    Run the missing shards on this machine, then merge

Examples:
  kappa-audit certificates --junit audit.xml
  kappa-audit --manifest certificates/manifest.json --quick --html audit.html
  kappa-audit hard-squares/scan.json
  kappa-audit merge --help

Exit status:
  0 everything verified; otherwise the first of 1 rejected, 2 invalid and 3 undecided that occurs)";

constexpr auto manifest = R"(Examples:
  kappa-audit manifest certificates --slow '*-m60.json'
  kappa-audit manifest certificates --check

Exit status:
  0 written or up to date, 1 a claim would be lost or the manifest is out of date, 2 invalid)";

constexpr auto digits = R"(Examples:
  kappa-audit digits hard-hexagons.json
  kappa-audit digits rll.json --of log2 --b-file > b.txt

Exit status:
  0 printed, 1 rejected, 2 invalid, 3 undecided or no digit is settled)";

constexpr auto atlas = R"(Examples:
  kappa-audit atlas certificates/manifest.json --html certificates/atlas.html

Exit status:
  0 written, which is no verdict on the certificates; 1 a file differs from its pin, 2 invalid)";

constexpr auto shard = R"(Examples:
  kappa-audit shard big.json receipts --index 7 --count 300
  parallel kappa-audit shard big.json receipts --count 300 --threads 1 --index ::: $(seq 0 299)

Exit status:
  0 done, which is no verdict on the certificate; 1 a state fails, 2 invalid, 3 undecided)";

constexpr auto missing = R"(Examples:
  kappa-audit missing big.json receipts --count 300

Exit status:
  0 listed, as in 3,5-7, or as nothing if all are there; 2 invalid)";

constexpr auto merge = R"(Examples:
  kappa-audit merge big.json receipts
  kappa-audit merge big.json site-a site-b --count 300 --json

Exit status:
  0 verified, if the receipts are honest; 1 rejected, 2 invalid, 3 undecided (shards are missing))";

constexpr auto resume = R"(Examples:
  kappa-audit resume big.json receipts --budget 100

Exit status:
  0 verified, if the receipts are honest; 1 rejected, 2 invalid, 3 undecided)";

}  // namespace kappacert::audit::help
