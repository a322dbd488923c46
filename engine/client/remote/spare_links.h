#pragma once

#include "engine/base/task_scope.h"
#include "engine/client/connection/link.h"

namespace keyscope {

/// The links to one server. Where it is far, opening one takes two round trips or more, and work needs
/// several, one after another. So while links are being asked for, the next ones are opened ahead.
class SpareLinks {
public:
    using Opener = std::function<Task<Result<LinkPtr>>()>;

    /// Counts a new link for as long as it is open.
    void note(const LinkPtr& link);
    /// Keeps a link that is as good as new.
    void put(TaskScope& scope, const LinkPtr& link);
    /// Opens links until there are `wanted`, if the server is far.
    void refill(TaskScope& scope, int wanted, const Opener& open);
    /// Opens no more ahead for a while, because the server may be short of places.
    void giveUp() { m_refusedUntil = Clock::now() + 5min; }
    /// Whether links are open, or were so lately that the server may still count them.
    bool mayHoldPlaces() const { return inUse() > 0 || since(m_openedAt) < 1s; }
    /// Null if there is none.
    Task<LinkPtr> take();
    bool isEmpty() const { return m_spares.empty(); }
    int inUse() const;
    /// Spare or in use.
    std::vector<LinkPtr> openLinks() const;

private:
    struct Spare {
        Completion<LinkPtr> opened;
        const Link* link = nullptr;
    };

    bool isFar() const;
    Task<> keep(TaskScope* scope, Task<Result<LinkPtr>> opening);

    QObject m_listener;
    std::vector<std::weak_ptr<Link>> m_open;
    std::deque<std::shared_ptr<Spare>> m_spares;
    Micros m_roundTrip = 1h;
    int m_opening = 0;
    Instant m_openedAt;
    Instant m_refusedUntil;
};

} // namespace keyscope
