#pragma once

#include "engine/base/clock.h"

#include <QTimer>

#include <functional>

namespace keyscope::ui {

/// Spaces out the reloads of a large value, so that following a busy key costs the server little.
class ReloadGate {
public:
    explicit ReloadGate(const std::function<void()>& reload) {
        m_rest.setSingleShot(true);
        m_rest.callOnTimeout([this, reload] {
            if (std::exchange(m_wanted, false))
                reload();
        });
    }

    /// False while it rests. It then calls `reload` itself afterwards.
    bool admit() {
        m_wanted = m_rest.isActive();
        return !m_wanted;
    }

    void restAfter(qint64 bytesRead) {
        constexpr qint64 bytesPerMilli = 2'000;
        if (const Millis rest(bytesRead / bytesPerMilli); rest > 100ms)
            m_rest.start(rest);
    }

private:
    QTimer m_rest;
    bool m_wanted = false;
};

} // namespace keyscope::ui
