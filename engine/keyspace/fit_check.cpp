#include "engine/keyspace/fit_check.h"

namespace keyscope {

Result<bool> stillFits(const FactFilter& filter, const OwnReads& reads, ByteView name, KeyFacts facts) {
    constexpr Millis coarseness = 2s; // of the server's idle times
    const auto read = facts.idle && filter.idleFor ? reads.find(toBytes(name)) : reads.end();
    if (read != reads.end() &&
        *facts.idle + coarseness >= Millis(QDateTime::currentMSecsSinceEpoch() - *read))
        facts.idle = filter.idleFor;
    return filter.admits(facts);
}

Task<Result<std::vector<std::optional<KeyOutcome>>>>
FitCheck::check(Link* link, std::vector<ReadTarget> targets, KeyReader::Watch watch) {
    std::vector<std::optional<KeyOutcome>> outcomes(targets.size());
    if (!isNeeded() || targets.empty())
        co_return outcomes;
    const FactProbe probe = m_filter.extend({.samples = exactSizeProbe.samples});
    Command watchAll("WATCH");
    Pipeline questions;
    for (const ReadTarget& target : targets) {
        watchAll.add(target.presentName());
        probe.ask(questions, target.presentName());
    }
    if (watch == KeyReader::Watch::Yes)
        questions.insert(questions.begin(), std::move(watchAll));
    auto replies = co_await link->send(std::move(questions));
    if (!replies)
        co_return replies.error();
    if (watch == KeyReader::Watch::Yes)
        replies->erase(replies->begin());

    std::vector<ByteView> fitting;
    for (size_t i = 0; i < targets.size(); ++i) {
        const KeyFacts facts = probe.read(*replies, i);
        const auto fits = stillFits(m_filter, m_reads, targets[i].key.name, facts);
        if (!fits)
            outcomes[i] = KeyOutcome::of(
                {fits.error().kind,
                 Text::tr("Cannot tell whether it still fits the selection. %1").arg(fits.error().message)});
        else if (!*fits)
            outcomes[i] = facts.exists ? KeyOutcome::unfit() : KeyOutcome::gone();
        else if (wantsIdleKeys())
            fitting.push_back(targets[i].key.name);
    }
    std::ranges::for_each(fitting, std::bind_front(&FitCheck::noteReadUntilNow, this));
    if (m_trash && !fitting.empty()) // without the note, a resume only spares more keys than it need
        std::ignore = co_await m_trash->noteReading(std::move(fitting));
    co_return outcomes;
}

void FitCheck::noteReadUntilNow(ByteView name) {
    if (wantsIdleKeys())
        m_reads[toBytes(name)] = QDateTime::currentMSecsSinceEpoch();
}

bool FitCheck::noteContents(KeyRecord& record) {
    if (!wantsIdleKeys())
        return true;
    Fingerprint now;
    now.add(record);
    const bool same = m_contents.value(record.name, now).hasValueOf(now);
    m_contents[record.name] = now;
    return same;
}

void FitCheck::forget(ByteView name) {
    if (!wantsIdleKeys())
        return;
    m_reads.remove(toBytes(name));
    m_contents.remove(toBytes(name));
}

} // namespace keyscope
