// The `import` subcommand of kappa-generate (docs/importing.md).
#pragma once

namespace CLI {
class App;
}

namespace kappacert {

void add_import_command(CLI::App& app);

}  // namespace kappacert
