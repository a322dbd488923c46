#pragma once

#include "engine/client/admin/server_admin.h"
#include "engine/features/analysis/hot_keys.h"
#include "engine/keyspace/key_selection.h"
#include "engine/storage/trash/trash_entry.h"

namespace keyscope {

/// Where a finding's button leads.
struct Remedy {
    enum class Kind { Wizard, MemorySettings, Prefixes, Nodes, Key, Commands, SlowLog, Clients };

    Kind kind = Kind::Prefixes;
    QString label;
    /// For the wizard, or the one key.
    int database = 0;
    KeySelection keys;
    QString description;
    KeyAction action;
    /// What the editor of the settings proposes.
    Configuration settings;
};

struct Finding {
    enum class Severity { Critical, Warning, Advice };

    /// Such as "big_keys". Scripts go by it.
    const char* id = "";
    Severity severity = Severity::Advice;
    QString title;
    /// The figures that show it, and why it matters.
    QString evidence;
    Remedy remedy;
    /// The share of the memory, or of the limit, that it is about. It ranks findings of one severity.
    double weight = 0;
};

/// "critical", "warning" or "advice".
const char* severityName(Finding::Severity severity);

/// Each part is optional, and brings its own findings.
struct Evidence {
    std::optional<Checkup> checkup;
    AnalysisPtr analysis;
    std::optional<HotKeys> hotKeys;
};

/// The worst first. A healthy server has none.
std::vector<Finding> diagnose(const Evidence& evidence);

// The parts of diagnose().
void findServerProblems(const Checkup& checkup, std::vector<Finding>& findings);
void findKeyProblems(const Evidence& evidence, std::vector<Finding>& findings);

} // namespace keyscope
