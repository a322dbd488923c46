#pragma once

#include "engine/features/analysis/analyzer.h"
#include "engine/features/analysis/findings.h"
#include "tests/support/backend.h"

namespace keyscope::test {

inline AnalysisPtr analyze(const Backend& backend, const AnalysisRequest& request = {}) {
    return must(await(backend.source().analyzer().analyze(request)));
}

inline Evidence examine(const Backend& backend) {
    Checkup checkup = must(await(backend.source().admin().checkUp()));
    return {std::move(checkup), analyze(backend)};
}

/// Calls `make` with each number from 0, and sends the commands in pipelines.
inline void sendMany(const Client& client, int count,
                     const std::function<Command(const Bytes& number)>& make) {
    for (int first = 0; first < count; first += 5'000) {
        Pipeline pipeline;
        for (int number = first; number < std::min(count, first + 5'000); ++number)
            pipeline.push_back(make(Bytes::number(number)));
        client.send(pipeline);
    }
}

} // namespace keyscope::test
