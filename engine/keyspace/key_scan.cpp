#include "engine/keyspace/key_scan.h"

#include <algorithm>
#include <numeric>

namespace keyscope {
namespace {

struct ScanRequest {
    JobLink::Setup setup;
    Bytes pattern;
    ScanSink sink;
};

Task<Result<Reply>> requestPage(const JobLink& link, Pacer& pacer, const Bytes& cursor,
                                const Bytes& pattern) {
    Command scan("SCAN", cursor, "COUNT", pacer.batchSize());
    if (pattern != "*") {
        scan.add("MATCH");
        scan.add(pattern);
    }
    return link.call(&pacer, pacer.batchSize(), std::move(scan));
}

/// A cursor means nothing to another process, so it never outlives its link.
Task<Status> scanNode(const ScanRequest* scan, int node) {
    const auto opened = co_await JobLink::open(scan->setup, node);
    if (!opened)
        co_return opened.error();
    const JobLink& link = *opened;
    const auto size = co_await link.link().call(Command("DBSIZE"));
    link.job().addToTotal(size ? size->integer : 0);

    link.link().packInnerStrings();
    Pacer pacer = link.makePacer();
    qint64 asked = pacer.batchSize();
    auto request = requestPage(link, pacer, "0", scan->pattern);
    while (true) {
        auto page = co_await request;
        if (!page)
            co_return page.error();
        if (page->items.size() != 2 || !page->at(1).isArray())
            co_return Error{ErrorKind::Protocol,
                            Text::tr("The server's answer to SCAN is not a page of keys.")};

        std::vector<ByteView> names = unpackStrings(page->at(1).bytes);
        link.job().advance(scan->pattern == "*" ? std::ssize(names) : asked);

        // The cursor stays text: it can be above 2^63. The server makes the next page while this one is used.
        const Bytes cursor = page->at(0).bytes;
        const bool last = cursor == "0";
        asked = pacer.batchSize();
        if (!last)
            request = requestPage(link, pacer, cursor, scan->pattern);
        auto status = co_await scan->sink(node, std::move(names));
        if (!status && !last)
            std::ignore = co_await request; // it points into this frame
        if (!status || last)
            co_return status;
    }
}

const NodeShare* findShare(const std::vector<NodeShare>& shares, const QString& name) {
    const auto found = std::ranges::find(shares, name, &NodeShare::name);
    return found == shares.end() ? nullptr : &*found;
}

/// A key that moves during a pass can leave one node before its cursor comes by and reach another behind
/// that one's. It is then on a node that has received keys.
std::vector<int> nodesToScanAgain(const std::vector<int>& scanned, const std::vector<NodeShare>& before,
                                  const std::vector<NodeShare>& after) {
    const bool keysLeft = std::ranges::any_of(scanned, [&](int node) {
        const NodeShare* now = findShare(after, before[node].name);
        return !now || now->giving || (before[node].owned & ~now->owned).any();
    });
    std::vector<int> receivers;
    for (int node = 0; node < std::ssize(after); ++node) {
        const NodeShare* earlier = findShare(before, after[node].name);
        const bool renumbered = node >= std::ssize(before) || before[node].name != after[node].name;
        if (renumbered ||
            (keysLeft && (after[node].receiving || (after[node].owned & ~earlier->owned).any())))
            receivers.push_back(node);
    }
    return receivers;
}

Error describeLostNodes(const std::map<QString, Error>& failures, const std::vector<NodeShare>& shares) {
    QStringList names;
    for (const auto& [name, failure] : failures)
        names << name;
    const Error& cause = failures.begin()->second;
    if (!isOutOfReach(cause))
        return cause;
    // Disconnected is what callers wait out, and with a replica there is a failover to wait for.
    const bool mayPass = findShare(shares, names.front())->hasReplica;
    return {mayPass ? ErrorKind::Disconnected : cause.kind,
            Text::tr("The keys on %1 are missing. %2").arg(names.join(", "), cause.message)};
}

} // namespace

Task<Status> scanKeys(JobLink::Setup setup, Bytes pattern, ScanSink sink) {
    Connection& connection = *setup.connection;
    const auto found = co_await connection.findNodes();
    if (!found)
        co_return found.error();
    setup.job->beginPhase(Text::tr("Scanning"), 0);

    const ScanRequest scan{setup, pattern, sink};
    std::vector<int> nodes(connection.nodeCount());
    std::iota(nodes.begin(), nodes.end(), 0);
    std::map<QString, Error> failures; // by node
    constexpr int mostPasses = 5;
    for (int pass = 0; pass < mostPasses; ++pass) {
        const std::vector<NodeShare> before = connection.shares();
        std::vector<Task<Status>> scans;
        scans.reserve(nodes.size());
        for (const int node : nodes)
            scans.push_back(scanNode(&scan, node));
        for (size_t i = 0; i < scans.size(); ++i) {
            auto status = co_await scans[i];
            if (before.empty())
                co_return status;
            if (status)
                failures.erase(before[nodes[i]].name);
            else
                failures.insert_or_assign(before[nodes[i]].name, status.error());
        }
        if (setup.job->cancelled() || connection.scope().stopping())
            co_return cancelledError();

        co_await connection.surveyShares();
        const std::vector<NodeShare> after = connection.shares();
        std::erase_if(failures, [&after](const auto& failure) { return !findShare(after, failure.first); });
        nodes = nodesToScanAgain(nodes, before, after);
        if (nodes.empty())
            co_return failures.empty() ? Status(Done{}) : describeLostNodes(failures, after);
    }
    co_return Error{
        ErrorKind::Unavailable,
        Text::tr("The cluster kept moving keys during the scan, so some may be missing. Try again "
                 "when the resharding has ended.")};
}

} // namespace keyscope
