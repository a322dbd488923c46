#include "tests/support/scripted_server.h"

#include <QTcpSocket>

namespace keyscope::test {

ScriptedServer::ScriptedServer(Script script) : m_script(std::move(script)) {
    listen(QHostAddress::LocalHost);
    connect(this, &QTcpServer::newConnection, this, [this] {
        while (QTcpSocket* socket = nextPendingConnection()) {
            connect(socket, &QTcpSocket::readyRead, this,
                    [this, socket, reader = std::make_shared<ReplyReader>()] {
                        Replies commands; // a command is an array of strings, like a reply
                        std::ignore = reader->feed(view(socket->readAll()), commands);
                        for (const Reply& command : commands) {
                            QList<Bytes> words;
                            for (const Reply& word : command.items)
                                words << word.bytes;
                            const Bytes answer = m_script(words);
                            if (answer == hangUp)
                                return socket->abort();
                            socket->write(answer);
                        }
                    });
        }
    });
}

} // namespace keyscope::test
