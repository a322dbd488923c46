// The findings that come from an analysis of the keys.
#include "engine/base/units.h"
#include "engine/features/analysis/findings.h"
#include "engine/features/analysis/prefix_tree.h"

#include <QRegularExpression>

namespace keyscope {
namespace {

double shareOf(const Analysis& analysis, qint64 bytes) {
    return double(bytes) / double(std::max<qint64>(1, analysis.total.bytes));
}

void findBigKeys(const Evidence& evidence, std::vector<Finding>& findings) {
    const Analysis& analysis = *evidence.analysis;
    if (analysis.bigKeys.empty())
        return;
    const KeyFigures& largest = analysis.bigKeys.front();
    std::vector<Bytes> names;
    names.reserve(analysis.bigKeys.size());
    for (const KeyFigures& key : analysis.bigKeys)
        names.push_back(key.name);
    KeySelection keys = KeySelection::ofNames(names);
    keys.bulk = true;
    const QString name = abbreviate(view(largest.name), 60);
    findings.push_back(
        {"big_keys",
         largest.bytes >= (1 << 20) ? Finding::Severity::Warning : Finding::Severity::Advice,
         Text::tr("Big keys: %1, with %2")
             .arg(formatCount(analysis.big.keys), formatSize(analysis.big.bytes)),
         Text::tr("The largest is the %1 %2, with %3. Reading or freeing such a key whole blocks the server. "
                  "Delete, trim or split them.")
             .arg(keyTypeName(largest.type), name, formatSize(largest.bytes)),
         {Remedy::Kind::Wizard, Text::tr("Clean Up…"), analysis.database, keys, Text::tr("the big keys")},
         shareOf(analysis, analysis.big.bytes)});

    // Strings and small collections are freed at once whatever the settings are.
    const auto slowToFree = std::ranges::find_if(analysis.bigKeys, [](const KeyFigures& key) {
        return isCollection(key.type) && key.length >= 10'000;
    });
    if (!evidence.checkup || evidence.checkup->eagerFreeing.isEmpty() || slowToFree == analysis.bigKeys.end())
        return;
    Configuration settings;
    for (const Bytes& setting : evidence.checkup->eagerFreeing)
        settings.insert(setting, "yes");
    findings.push_back(
        {"lazy_freeing",
         Finding::Severity::Advice,
         Text::tr("Lazy freeing is off, and there are big keys"),
         Text::tr("When %1 (%2) is deleted, replaced, evicted or expires, the server stands still to free "
                  "it. Off: %3.")
             .arg(abbreviate(view(slowToFree->name), 60), formatAmount(slowToFree->length, Noun::Element),
                  QString::fromLatin1(evidence.checkup->eagerFreeing.join(", "))),
         {.kind = Remedy::Kind::MemorySettings, .label = Text::tr("Turn On…"), .settings = settings}});
}

/// Data that is meant to stay is no finding, unless memory is short.
void findLastingPrefixes(const Analysis& analysis, bool shortOfMemory, std::vector<Finding>& findings) {
    static const QRegularExpression transient(
        "(^|[^a-z])(cached?|sess|sessions?|te?mp|tokens?|otp|nonces?|captcha|rate.?limits?|locks?)($|[^a-z])",
        QRegularExpression::CaseInsensitiveOption);
    constexpr int mostReported = 3;
    std::vector<int> rows = analysis.patternRows();
    std::ranges::stable_sort(rows, std::greater(),
                             [&](int row) { return analysis.prefixes[size_t(row)].lasting.bytes; });
    for (int reported = 0; const int index : rows) {
        const PrefixRow& row = analysis.prefixes[static_cast<size_t>(index)];
        if (row.lasting.keys < 100 || (row.lasting.keys < 1'000 && row.lasting.bytes < (1 << 20)))
            continue;
        const QString pattern = abbreviate(view(analysis.patternOf(index)), 60);
        const double share = shareOf(analysis, row.lasting.bytes);
        const QString reason =
            row.lasting.keys * 2 <= row.total.keys
                ? Text::tr("%1 of that pattern do expire, so these may have lost their TTL to a plain SET.")
                      .arg(formatKeys(row.total.keys - row.lasting.keys))
            : pattern.contains(transient)   ? Text::tr("Their names suggest that they are temporary.")
            : shortOfMemory && share >= 0.1 ? Text::tr("Memory is short, and they never give any back.")
                                            : QString();
        if (reason.isEmpty())
            continue;
        KeySelection keys = keysOfPrefix(analysis, index);
        keys.filter.ttl = FactFilter::Ttl::None;
        findings.push_back({"no_ttl",
                            share >= 0.1 ? Finding::Severity::Warning : Finding::Severity::Advice,
                            Text::tr("%1 without a TTL: %2").arg(pattern, formatKeys(row.lasting.keys)),
                            Text::tr("They take %1, which is %2 of all keys' memory.")
                                    .arg(formatSize(row.lasting.bytes), formatPercent(share)) +
                                ' ' + reason,
                            {Remedy::Kind::Wizard,
                             Text::tr("Set TTL…"),
                             analysis.database,
                             keys,
                             Text::tr("%1, no TTL").arg(pattern),
                             {KeyAction::Kind::Expire, 24h, 1h}},
                            share});
        if (++reported == mostReported)
            return;
    }
}

void findExpiryBurst(const Analysis& analysis, std::vector<Finding>& findings) {
    if (!analysis.burst || analysis.burst->keys < 1'000)
        return;
    const qint64 at = analysis.burst->unixSeconds * 1000;
    const Millis left(at - QDateTime::currentMSecsSinceEpoch());
    KeySelection keys{.prefixes = {""}, .bulk = true};
    keys.filter.expiresAround = nowMillis() + left;
    findings.push_back(
        {"expiry_burst",
         Finding::Severity::Warning,
         Text::tr("%1 expire in the same second").arg(formatKeys(analysis.burst->keys)),
         Text::tr(
             "At %1 the server must free them all, and whatever they cache gets all their requests at once.")
             .arg(formatMoment(at)),
         {Remedy::Kind::Wizard,
          Text::tr("Add Jitter…"),
          analysis.database,
          keys,
          Text::tr("keys that expire at %1").arg(formatMoment(at)),
          {KeyAction::Kind::Expire, std::clamp<Millis>(left, 1min, 100 * 365 * 24h),
           std::clamp<Millis>(left / 10, 1min, 1h)}},
         double(analysis.burst->keys) / double(analysis.total.keys)});
}

void findLongNames(const Analysis& analysis, std::vector<Finding>& findings) {
    if (analysis.longNames.keys == 0)
        return;
    const QString limit = formatAmount(Analysis::longName, Noun::Byte);
    const KeySelection keys{.prefixes = {""}, .bulk = true, .narrowing = [](ByteView name) {
                                return std::ssize(name) > Analysis::longName;
                            }};
    findings.push_back(
        {"long_names",
         Finding::Severity::Advice,
         Text::tr("Names over %1: %2").arg(limit, formatCount(analysis.longNames.keys)),
         Text::tr("The names alone take %1, and are sent and compared with each command. One is %2. Use a "
                  "hash of the text instead.")
             .arg(formatSize(analysis.longNames.bytes), analysis.longNameExample),
         {Remedy::Kind::Wizard, Text::tr("Clean Up…"), analysis.database, keys,
          Text::tr("names over %1").arg(limit)},
         shareOf(analysis, analysis.longNames.bytes)});
}

void findSkew(const Analysis& analysis, std::vector<Finding>& findings) {
    if (analysis.nodes.size() < 2 || analysis.largestSlots.empty() || !analysis.complete)
        return;
    const auto& [name, tally] =
        *std::ranges::max_element(analysis.nodes, {}, [](const auto& node) { return node.second.bytes; });
    const qint64 mean = analysis.total.bytes / std::ssize(analysis.nodes);
    if (tally.bytes < mean + mean / 2 || tally.bytes - mean < (1 << 20))
        return;
    const auto& [slot, inSlot] = analysis.largestSlots.front();
    findings.push_back(
        {"node_skew",
         Finding::Severity::Warning,
         Text::tr("%1 holds %2 of the data").arg(name, formatPercent(shareOf(analysis, tally.bytes))),
         Text::tr("It has %1, where the average is %2. The largest slot is %3, with %4 in %5. Split big "
                  "keys, use finer hash tags, or move slots.")
             .arg(formatSize(tally.bytes), formatSize(mean), QString::number(slot), formatSize(inSlot.bytes),
                  formatKeys(inSlot.keys)),
         {Remedy::Kind::Nodes, Text::tr("Show Nodes")},
         shareOf(analysis, tally.bytes - mean)});
}

} // namespace

void findKeyProblems(const Evidence& evidence, std::vector<Finding>& findings) {
    const Analysis& analysis = *evidence.analysis;
    const bool shortOfMemory = std::ranges::any_of(
        findings, [](const Finding& finding) { return ByteView(finding.id) == "memory_limit"; });
    findBigKeys(evidence, findings);
    findLastingPrefixes(analysis, shortOfMemory, findings);
    findExpiryBurst(analysis, findings);
    findLongNames(analysis, findings);
    findSkew(analysis, findings);
}

} // namespace keyscope
