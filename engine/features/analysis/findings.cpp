#include "engine/features/analysis/findings.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"

namespace keyscope {
namespace {

void findHotKeys(const HotKeys& hot, std::vector<Finding>& findings) {
    if (hot.keys.empty() || !hot.isHot(hot.keys.front()))
        return;
    const HotKeys::Key& key = hot.keys.front();
    const qint64 count = std::ranges::count_if(hot.keys, std::bind_front(&HotKeys::isHot, &hot));
    const QString name = abbreviate(view(key.name), 60);
    const QString figure = hot.method == HotKeys::Method::Frequency
                               ? Text::tr("%1 has an LFU counter of %2, where the average is %3.")
                                     .arg(name, formatCount(key.score), formatCount(qRound64(hot.meanScore)))
                               : (hot.method == HotKeys::Method::Tracking
                                      ? Text::tr("%1 took %2 of the time of all commands, by HOTKEYS.")
                                      : Text::tr("%1 took %2 of all uses of keys in a MONITOR sample."))
                                     .arg(name, formatPercent(double(key.score) / double(hot.uses)));
    findings.push_back(
        {"hot_keys",
         Finding::Severity::Warning,
         Text::tr("Hot keys: %1").arg(formatCount(count)),
         joinSentences(
             {figure, Text::tr("One core serves all of that. Cache it in the application, or split it.")}),
         {Remedy::Kind::Key, Text::tr("Open the Key"), key.database, KeySelection::ofNames({key.name})}});
}

} // namespace

const char* severityName(Finding::Severity severity) {
    return std::array{"critical", "warning", "advice"}[static_cast<size_t>(severity)];
}

std::vector<Finding> diagnose(const Evidence& evidence) {
    std::vector<Finding> findings;
    if (evidence.checkup)
        findServerProblems(*evidence.checkup, findings);
    if (evidence.analysis)
        findKeyProblems(evidence, findings);
    if (evidence.hotKeys || evidence.analysis)
        findHotKeys(evidence.hotKeys ? *evidence.hotKeys : hotKeysOf(*evidence.analysis), findings);
    std::ranges::stable_sort(
        findings, {}, [](const Finding& finding) { return std::pair(finding.severity, -finding.weight); });
    return findings;
}

} // namespace keyscope
