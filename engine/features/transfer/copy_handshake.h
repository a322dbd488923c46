#pragma once

#include "engine/features/transfer/write_options.h"

#include <QSet>
#include <atomic>
#include <mutex>

namespace keyscope {

/// How the two ends of a copy, each on its own thread, find out whether they are in one database of one
/// server. The source introduces itself, the target answers, and only then are keys read.
class CopyHandshake {
public:
    struct Introduction {
        int database = 0;
        /// Those of ServerIdentity.
        QSet<Bytes> serverIds;
        /// Whether it selects by prefix or pattern.
        bool scans = false;
    };

    struct Answer {
        bool sameDatabase = false;
        /// Where the ids could not tell: a key that the target has just made. If the source sees it, they are
        /// one.
        Bytes marker;
        PrefixChange prefix;
        /// No values are needed.
        bool isPreview = false;
    };

    void introduce(Introduction introduction) {
        const std::scoped_lock lock(m_mutex);
        m_introduction = std::move(introduction);
    }
    std::optional<Introduction> introduction() const {
        const std::scoped_lock lock(m_mutex);
        return m_introduction;
    }
    void answer(Answer answer) {
        const std::scoped_lock lock(m_mutex);
        m_answer = std::move(answer);
    }
    std::optional<Answer> answered() const {
        const std::scoped_lock lock(m_mutex);
        return m_answer;
    }
    /// The source has seen the marker, or has found that it is not there.
    std::atomic<bool> markerChecked = false;
    std::atomic<bool> markerSeen = false;

private:
    mutable std::mutex m_mutex;
    std::optional<Introduction> m_introduction;
    std::optional<Answer> m_answer;
};

} // namespace keyscope
