#pragma once

#include "engine/client/remote/dialer.h"

namespace keyscope {

/// Asks the sentinels of an address where its master is. Those that they name are tried too.
class Sentinels {
public:
    explicit Sentinels(Dialer& dialer);

    Task<Result<Endpoint>> findMaster();
    const QList<Endpoint>& known() const { return m_known; }

private:
    Task<Result<Endpoint>> askAny();
    Task<Result<Endpoint>> ask(Endpoint sentinel);
    Task<> learnOthers(Endpoint sentinel);

    Dialer& m_dialer;
    QList<Endpoint> m_known; // the one that answered last comes first
    LinkPtr m_link;          // to that one
    SingleFlight<Result<Endpoint>> m_asking;
};

/// The names that a sentinel watches, for a message. Nothing if the peer is no sentinel or does not tell.
Task<std::optional<QString>> watchedMasters(Link* link);

} // namespace keyscope
