#include "engine/embedded/storage/losses.h"

#include "engine/base/result.h"

namespace keyscope::embedded {

QString rewriteWarning() {
    return Text::tr("An AOF rewrite erases this history, and one can start automatically. Run CONFIG SET "
                    "auto-aof-rewrite-percentage 0 on the server now, avoid BGREWRITEAOF, and work on a copy "
                    "of the folder.");
}

void LossFinder::note(const Loss& step) {
    constexpr qint64 longestGap = 32; // commands, for each key of the last deletion
    constexpr qint64 longestPause = 5;
    if (step.isFlush()) {
        endBurst();
        return add(step);
    }
    if (m_burst && step.unixSeconds && m_lastDeletedAt && *step.unixSeconds - *m_lastDeletedAt > longestPause)
        endBurst();
    if (step.command.isEmpty()) {
        // Where keys are made as fast as they expire, nothing is being lost.
        m_score -= step.keys < 0 ? double(-step.keys) : 0.25;
        if (m_burst && (m_score <= 0 || --m_commandsLeft < 0))
            endBurst();
    } else if (step.keys > 0) {
        m_score = (m_burst ? m_score : 0) + double(step.keys);
        if (m_burst)
            m_burst->keys += step.keys;
        else
            m_burst = step;
        m_burst->databases[step.database] += step.keys;
        m_commandsLeft = longestGap * step.keys;
        m_lastDeletedAt = step.unixSeconds;
    }
}

void LossFinder::endBurst() {
    const std::optional<Loss> burst = std::exchange(m_burst, std::nullopt);
    if (burst && (burst->keys >= 100 || (burst->keys >= 10 && 4 * burst->keys >= burst->keysBefore)))
        add(*burst);
}

void LossFinder::add(const Loss& loss) {
    Loss& added = m_losses.emplace_back(loss);
    if (!loss.databases.empty())
        added.database =
            std::ranges::max_element(loss.databases, {}, [](const auto& each) { return each.second; })->first;
    if (m_losses.size() > mostListed)
        m_losses.pop_front();
}

std::vector<Loss> LossFinder::finish() {
    endBurst();
    return {m_losses.begin(), m_losses.end()};
}

} // namespace keyscope::embedded
