#include "engine/connection/connection.h"

namespace keyscope {

Connection::Connection(TaskScope& scope) : QObject(&scope), m_scope(scope) {}

Task<Result<LinkPtr>> Connection::openLink(int database, int node) {
    if (m_scope.stopping())
        co_return cancelledError();

    // The last pointer may go while the link is delivering a reply, hence deleteLater().
    const LinkPtr link(createLink(node).release(), [](Link* unused) {
        unused->close();
        unused->deleteLater();
    });
    connect(&m_scope, &TaskScope::stopRequested, link.get(), [closing = link.get()] { closing->close(); });

    const auto greeted = co_await greet(link);
    if (!greeted)
        co_return greeted.error();
    if (database != 0) {
        const auto selected = co_await link->call(Command("SELECT", database));
        if (!selected)
            co_return Error{
                selected.error().kind,
                tr("Cannot open database %1. %2").arg(QString::number(database), selected.error().message)};
    }
    co_return LinkPtr(link);
}

} // namespace keyscope
