#pragma once

#include "engine/client/remote/dialer.h"

namespace keyscope {

/// Which master holds which slot, as one node tells it.
struct SlotMap {
    static constexpr int nobody = -1;

    std::vector<Endpoint> masters;
    /// By slot, an index into `masters`.
    std::vector<int> owners = std::vector<int>(slotCount, nobody);
    /// Other nodes that can be asked for the map.
    std::vector<Endpoint> replicas;
    /// The masters that have one of those.
    std::vector<Endpoint> replicated;
    /// CLUSTER SLOTS is refused, so reading the map again is costly.
    bool fromRedirects = false;

    /// Adds the master if it is new.
    int indexOf(const Endpoint& master);
};

/// Nothing if the server at `teller` is not part of a cluster.
Task<Result<std::optional<SlotMap>>> readSlotMap(Link* link, Endpoint teller, const Dialer* dialer);

/// An error reply by which a node says that it has not run a command.
struct Redirect {
    enum class Kind { Moved, Ask, TryAgain, ClusterDown };

    Kind kind = Kind::Moved;
    /// For Moved and Ask.
    int slot = 0;
    Endpoint target;

    bool hasTarget() const { return kind == Kind::Moved || kind == Kind::Ask; }
    static std::optional<Redirect> of(const Reply& reply, const Endpoint& teller, const Dialer& dialer);
};

/// What a master says of itself in CLUSTER NODES. Only it knows which of its slots are on the move.
struct OwnAccount {
    NodeShare share;
    /// Those that it gives keys to and that have no slot yet, so that no map names them.
    std::vector<Endpoint> newcomers;
};

std::optional<OwnAccount> readOwnAccount(const Bytes& clusterNodes, const Endpoint& teller,
                                         const Dialer& dialer);

} // namespace keyscope
