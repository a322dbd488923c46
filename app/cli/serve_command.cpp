#include "app/cli/commands.h"

#include "app/cli/output.h"
#include "engine/base/platform.h"
#include "engine/source/embedded_connection.h"

#include <QDir>
#include <QThread>

namespace keyscope::cli {
namespace {

Task<Status> chooseFsync(Connection* connection, Bytes policy) {
    const auto link = co_await connection->openLink(0);
    if (!link)
        co_return link.error();
    const auto set = co_await (*link)->call(Command("CONFIG", "SET", "appendfsync", policy));
    co_return set ? Status(Done{}) : Status(set.error());
}

} // namespace

ExitCode runServe(const Context& context) {
    const Arguments::Serving& serving = context.arguments.serving;
    const QString folder =
        QDir(serving.folder.isEmpty() ? embeddedFolder(context.home) : serving.folder).absolutePath();
    const auto source = context.open({.address = {.path = folder}});
    if (!source)
        return fail(source.error());
    EmbeddedConnection* keyspace = (*source)->embedded();
    const Status chosen =
        keyspace->scope().request([&] { return chooseFsync(keyspace, serving.fsync); }).result();
    const Result<quint16> port = chosen ? keyspace->listen(serving.listen).result() : chosen.error();
    if (!port)
        return fail(port.error());

    if (context.arguments.json)
        printJson({{"address", serving.listen.address}, {"port", *port}, {"dir", folder}});
    else
        printLine(Text::tr("Listening on %1, with the data in %2. Ctrl+C stops.")
                      .arg(Endpoint{serving.listen.address, *port}.text(), QDir::toNativeSeparators(folder)));
    flushOutput();
    while (!wasInterrupted())
        QThread::msleep(100);
    return Succeeded;
}

} // namespace keyscope::cli
