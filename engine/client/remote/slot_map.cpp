#include "engine/client/remote/slot_map.h"

#include <algorithm>

namespace keyscope {
namespace {

constexpr size_t mostNodes = 1'000; // the size that Redis Cluster is designed for

bool isSlot(qint64 number) {
    return number >= 0 && number < slotCount;
}

/// "host:port", where an IPv6 address has no brackets.
Endpoint locateText(const Bytes& text, const Endpoint& teller, const Dialer& dialer) {
    const qsizetype colon = text.lastIndexOf(':');
    return dialer.locate(text.left(colon), text.mid(colon + 1).toInt(), teller);
}

Result<std::optional<SlotMap>> fromRanges(const Reply& ranges, const Endpoint& teller, const Dialer& dialer) {
    SlotMap map;
    for (const Reply& range : ranges.items) {
        const qint64 first = range.at(0).integer;
        const qint64 last = range.at(1).integer;
        if (!isSlot(first) || !isSlot(last) || first > last || !range.at(2).isArray() ||
            ranges.items.size() > slotCount || map.masters.size() >= mostNodes)
            return Error{ErrorKind::Protocol,
                         Text::tr("The server's answer to CLUSTER SLOTS is not a slot map.")};
        for (size_t i = 2; i < range.items.size(); ++i) {
            const Endpoint node = dialer.locate(range.at(i).at(0).bytes, range.at(i).at(1).integer, teller);
            if (i == 2)
                std::fill(map.owners.begin() + first, map.owners.begin() + last + 1, map.indexOf(node));
            else if (map.replicas.size() < mostNodes && std::ranges::count(map.replicas, node) == 0) {
                map.replicas.push_back(node);
                map.replicated.push_back(map.masters[map.owners[first]]);
            }
        }
    }
    if (map.masters.empty()) // a node that has not been given its place yet
        map.indexOf(teller);
    return std::optional(std::move(map));
}

/// For a user who may read keys but not run CLUSTER: asks for a key in each slot and notes where it is sent.
Task<Result<std::optional<SlotMap>>> fromRedirects(Link* link, Endpoint teller, const Dialer* dialer) {
    constexpr int batch = 1'024;
    SlotMap map{.fromRedirects = true};
    for (int first = 0; first < slotCount; first += batch) {
        Pipeline questions;
        for (int slot = first; slot < first + batch; ++slot)
            questions.emplace_back("EXISTS", nameInSlot(slot));
        const auto replies = co_await link->send(std::move(questions));
        if (!replies)
            co_return replies.error();
        for (int slot = first; slot < first + batch && map.masters.size() < mostNodes; ++slot) {
            const Reply& reply = (*replies)[slot - first];
            const auto redirect = Redirect::of(reply, teller, *dialer);
            if (reply.isError() && !(redirect && redirect->hasTarget()))
                co_return reply.toError();
            map.owners[slot] =
                map.indexOf(redirect && redirect->kind == Redirect::Kind::Moved ? redirect->target : teller);
        }
    }
    co_return std::optional(std::move(map));
}

} // namespace

int SlotMap::indexOf(const Endpoint& master) {
    const auto index = std::ranges::find(masters, master) - masters.begin();
    if (index == std::ssize(masters))
        masters.push_back(master);
    return static_cast<int>(index);
}

Task<Result<std::optional<SlotMap>>> readSlotMap(Link* link, Endpoint teller, const Dialer* dialer) {
    auto replies = co_await link->send(Pipeline(1, Command("CLUSTER", "SLOTS")));
    if (!replies)
        co_return replies.error();
    const Reply ranges = std::move(replies->front());
    if (ranges.isArray())
        co_return fromRanges(ranges, teller, *dialer);
    if (ranges.isError() && ranges.toError().kind == ErrorKind::Unavailable)
        co_return ranges.toError();
    if (!ranges.refusesCommand())
        co_return std::optional<SlotMap>();

    // Only a cluster objects to two slots in one command.
    replies = co_await link->send(Pipeline(1, Command("EXISTS", nameInSlot(0), nameInSlot(1))));
    if (!replies)
        co_return replies.error();
    if (!replies->front().hasCode("CROSSSLOT"))
        co_return std::optional<SlotMap>();
    auto map = co_await fromRedirects(link, teller, dialer);
    co_return map;
}

std::optional<Redirect> Redirect::of(const Reply& reply, const Endpoint& teller, const Dialer& dialer) {
    if (reply.hasCode("TRYAGAIN") || reply.hasCode("CLUSTERDOWN"))
        return Redirect{reply.hasCode("TRYAGAIN") ? Kind::TryAgain : Kind::ClusterDown};
    if (!reply.hasCode("MOVED") && !reply.hasCode("ASK"))
        return std::nullopt;
    const QList<Bytes> words = reply.bytes.split(' ');
    if (words.size() != 3 || !isSlot(words[1].toInt()))
        return std::nullopt;
    return Redirect{reply.hasCode("ASK") ? Kind::Ask : Kind::Moved, words[1].toInt(),
                    locateText(words[2], teller, dialer)};
}

std::optional<OwnAccount> readOwnAccount(const Bytes& clusterNodes, const Endpoint& teller,
                                         const Dialer& dialer) {
    // id ip:port@busport flags master ping pong epoch state, and then the slots
    constexpr qsizetype firstSlotField = 8;
    QHash<Bytes, Bytes> slotless; // addresses by id
    std::optional<QList<Bytes>> own;
    for (const Bytes& line : clusterNodes.split('\n')) {
        const QList<Bytes> fields = line.trimmed().split(' ');
        if (fields.value(2).contains("myself"))
            own = fields.mid(firstSlotField);
        else if (fields.size() == firstSlotField)
            slotless.insert(fields[0], fields[1].left(fields[1].indexOf('@')));
    }
    if (!own)
        return std::nullopt;

    OwnAccount account{{teller.text()}};
    for (const Bytes& field : *own) {
        if (field.contains("-<-")) {
            account.share.receiving = true;
        } else if (const qsizetype arrow = field.indexOf("->-"); arrow >= 0) {
            account.share.giving = true;
            if (const Bytes address = slotless.take(field.mid(arrow + 3).replace("]", ""));
                !address.isEmpty())
                account.newcomers.push_back(locateText(address, teller, dialer));
        } else {
            const QList<Bytes> ends = field.split('-');
            for (int slot = ends.front().toInt(); isSlot(slot) && slot <= ends.back().toInt(); ++slot)
                account.share.owned.set(slot);
        }
    }
    return account;
}

} // namespace keyscope
