#pragma once

#include <QFuture>
#include <QFutureWatcher>

namespace keyscope {

/// Calls `handler` with the future's value on the thread of `context`, unless `context` is gone by then.
/// QFuture::then(context, ...) does not check that in Qt 6.4.
template <typename T, typename Handler>
void whenDone(const QFuture<T>& future, QObject* context, Handler handler) {
    auto* watcher = new QFutureWatcher<T>(context);
    QObject::connect(watcher, &QFutureWatcherBase::finished, context,
                     [watcher, handler = std::move(handler)] {
                         watcher->deleteLater();
                         handler(watcher->result());
                     });
    watcher->setFuture(future);
}

} // namespace keyscope
