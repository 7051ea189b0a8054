// The `scan` subcommand of kappa-generate (docs/scans.md).
#pragma once

namespace CLI {
class App;
}

namespace kappacert {

/// Its callback throws `Undecided` if a point fell short, after it has written all files.
void add_scan_command(CLI::App& app);

}  // namespace kappacert
