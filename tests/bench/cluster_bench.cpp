#include "tests/bench/bench.h"
#include "tests/bench/raw_client.h"
#include "tests/support/redis_cluster.h"

#include <array>
#include <deque>

namespace keyscope::bench {

void benchmarkCluster() {
    constexpr qint64 keys = 1'000'000;
    constexpr int masters = 3;
    constexpr int runs = 5;
    printHeading("The 1M reference keys on a cluster of three masters");
    const test::RedisCluster cluster(masters);
    std::deque<RawClient> clients;
    for (int node = 0; node < masters; ++node)
        clients.emplace_back(cluster[node].port());
    fillReferenceKeyspace(keys, [&](const Pipeline& batch) {
        std::array<Pipeline, masters> shares;
        for (const Command& command : batch)
            shares[cluster.firstOwnerOf(keySlot(view(command.words()[1])))].push_back(command);
        for (int node = 0; node < masters; ++node)
            clients[node].send(shares[node]);
    });

    std::vector<double> bare, tree, ratios;
    for (int run = 0; run < runs; ++run) {
        const Instant start = Clock::now();
        for (RawClient& client : clients)
            client.scanAll();
        bare.push_back(secondsSince(start));
        tree.push_back(runWindow("load", cluster[0].port())["tree_s"].toDouble());
        ratios.push_back(tree.back() / bare.back());
    }
    printFigure("Complete sorted tree", withUnit(median(tree), "s"),
                "bare loop, node after node " + withUnit(median(bare), "s"));
    printFigure("Ratio", withUnit(median(ratios), "x"),
                withUnit(std::ranges::min(ratios), "to ") + withUnit(std::ranges::max(ratios), ""));
}

} // namespace keyscope::bench
