#include "engine/browse/key_scan.h"

namespace keyscope {
namespace {

Task<Result<Reply>> requestPage(const JobLink& link, Pacer& pacer, const Bytes& cursor,
                                const Bytes& pattern) {
    Command scan("SCAN", cursor, "COUNT", pacer.batchSize());
    if (pattern != "*") {
        scan.add("MATCH");
        scan.add(pattern);
    }
    return link.call(&pacer, pacer.batchSize(), std::move(scan));
}

Task<Status> scanNode(JobLink link, int node, Bytes pattern, ScanSink sink) {
    link.link().packInnerStrings();
    Pacer pacer = link.makePacer();
    qint64 asked = pacer.batchSize();
    auto request = requestPage(link, pacer, "0", pattern);
    while (true) {
        auto page = co_await request;
        if (!page)
            co_return page.error();
        if (page->items.size() != 2 || !page->at(1).isArray())
            co_return Error{ErrorKind::Protocol,
                            Text::tr("The server's answer to SCAN is not a page of keys.")};
        std::vector<ByteView> names = unpackStrings(page->at(1).bytes);
        link.job().advance(pattern == "*" ? std::ssize(names) : asked);

        // The cursor stays text: it can be above 2^63. The server makes the next page while this one is used.
        const Bytes cursor = page->at(0).bytes;
        const bool last = cursor == "0";
        asked = pacer.batchSize();
        if (!last)
            request = requestPage(link, pacer, cursor, pattern);
        auto status = co_await sink(node, std::move(names));
        if (!status && !last)
            std::ignore = co_await request; // it points into this frame
        if (!status || last)
            co_return status;
    }
}

} // namespace

Task<Status> scanKeys(JobLink::Setup setup, Bytes pattern, ScanSink sink) {
    std::vector<JobLink> links;
    qint64 total = 0;
    for (int node = 0; node < setup.connection->nodeCount(); ++node) {
        const auto link = co_await JobLink::open(setup, node);
        if (!link)
            co_return link.error();
        const auto size = co_await link->link().call(Command("DBSIZE"));
        total += size ? size->integer : 0;
        links.push_back(*link);
    }
    setup.job->beginPhase(Text::tr("Scanning"), total);

    std::vector<Task<Status>> scans;
    scans.reserve(links.size());
    for (const JobLink& link : links)
        scans.push_back(scanNode(link, static_cast<int>(scans.size()), pattern, sink));
    Status outcome = Done{};
    for (auto& scan : scans) {
        const auto status = co_await scan;
        keepFirstError(outcome, status);
    }
    co_return outcome;
}

} // namespace keyscope
