#pragma once

#include "engine/base/completion.h"

#include <QFuture>
#include <QPromise>
#include <QThreadPool>

#include <functional>

namespace keyscope {

/// Runs blocking `work` on a pool thread, for a caller that is no coroutine. It must own all that it uses.
template <typename Work>
QFuture<std::invoke_result_t<Work>> inBackground(Work work,
                                                 QThreadPool* pool = QThreadPool::globalInstance()) {
    const auto promise = std::make_shared<QPromise<std::invoke_result_t<Work>>>();
    promise->start();
    pool->start([promise, work = std::move(work)] {
        promise->addResult(work());
        promise->finish();
    });
    return promise->future();
}

/// Runs blocking `work` on a pool thread, and gives its result to the calling coroutine on the thread
/// of `home`. Await the task: `home` must outlive it.
template <typename Work>
Task<std::invoke_result_t<Work>> offThread(QObject* home, Work work) {
    Completion<bool> finished;
    std::optional<std::invoke_result_t<Work>> result;
    std::exception_ptr failure;
    std::function<void()> run = [&] {
        try {
            result.emplace(work());
        } catch (...) {
            failure = std::current_exception();
        }
        QMetaObject::invokeMethod(home, [&finished] { finished.complete(true); }, Qt::QueuedConnection);
    };
    QThreadPool::globalInstance()->start(std::move(run));
    co_await finished;
    if (failure)
        std::rethrow_exception(failure);
    co_return std::move(*result);
}

} // namespace keyscope
