#pragma once

#include "engine/features/transfer/transfers.h"
#include "tests/support/backend.h"

namespace keyscope::test {

/// Into the backend's home. Returns the path.
inline QString exportAll(const Backend& backend, const QString& name) {
    QString path = backend.home() + '/' + name;
    const TransferReport report =
        must(await(backend.source().transfers().exportKeys({}, path, must(formatToWrite(path)))));
    if (!report.isComplete())
        throw std::runtime_error(report.problems.at(0).reason.toStdString());
    return path;
}

inline TransferReport importFrom(const Backend& backend, const QString& path,
                                 const WriteOptions& options = {}) {
    return must(await(backend.source().transfers().importFile({path}, options)));
}

inline Result<TransferReport> importText(const Backend& backend, const QString& name, const Bytes& content,
                                         ImportFile file = {}) {
    file.path = backend.home() + '/' + name;
    writeFile(file.path, content);
    return await(backend.source().transfers().importFile(file, {}));
}

inline TransferReport copyAll(const Backend& from, const Backend& to, const WriteOptions& options = {}) {
    return must(await(to.source().transfers().receive(from.source().transfers().offer({}), options)));
}

inline Comparison compareAll(const Backend& first, const Backend& second) {
    return must(await(second.source().transfers().compare(first.source().transfers().offer({}), {})));
}

/// Empty for a report with none.
inline QString reasonsOf(const Report& report) {
    QStringList reasons;
    for (const Report::Problem& problem : report.problems)
        reasons << problem.key + ": " + problem.reason;
    if (report.stoppedBy)
        reasons << report.stoppedBy->message;
    return reasons.join('\n');
}

} // namespace keyscope::test
