#include "engine/features/console/batch.h"
#include "engine/source/source.h"
#include "tests/bench/bench.h"
#include "tests/support/redis_server.h"

namespace keyscope::bench {

void benchmarkBatch() {
    constexpr int commands = 10'000;
    constexpr int runs = 9;
    printHeading("A batch of 10,000 SETs on loopback, median of 9 runs");
    const test::RedisServer server;
    const QTemporaryDir home;
    const Source source(server.address(), home.path());
    QString text;
    for (int number = 0; number < commands; ++number)
        text += QString("SET key:%1 value-%1\n").arg(number);

    const auto timeIn = [&](BatchRequest::Mode mode) {
        const auto report = source.batches().run({.text = text, .mode = mode}).result.result();
        if (!report || report->replied != commands)
            throw std::runtime_error("the batch has failed");
        return std::chrono::duration<double, std::milli>(report->elapsed).count();
    };
    std::vector<double> singly, pipelined, ratios;
    for (int run = 0; run < runs; ++run) {
        singly.push_back(timeIn(BatchRequest::Mode::OneByOne));
        pipelined.push_back(timeIn(BatchRequest::Mode::Pipeline));
        ratios.push_back(singly.back() / pipelined.back());
    }
    printFigure("One by one", withUnit(median(singly), "ms"));
    printFigure("As a pipeline", withUnit(median(pipelined), "ms"), withUnit(median(ratios), "x faster"));
}

} // namespace keyscope::bench
