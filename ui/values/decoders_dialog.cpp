#include "ui/values/decoders_dialog.h"

#include "engine/base/home.h"
#include "engine/base/name_pattern.h"
#include "engine/base/off_thread.h"
#include "engine/base/user_command.h"
#include "engine/base/when_done.h"
#include "engine/formats/codecs/protobuf_schema.h"
#include "ui/values/edit_dialog.h"
#include "ui/widgets/file_picker.h"

#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace keyscope::ui {
namespace {

class DecodersDialog : public FormDialog {
public:
    DecodersDialog(QWidget* parent, SettingsStore& settings, const Bytes& key)
        : FormDialog(
              parent, "decodersDialog", Text::tr("Decoders"), Text::tr("Save"),
              Text::tr("Show the values of some keys through your Protobuf schema, or through a program of "
                       "your own. A decoder holds for all connections, and for keyscope-cli show.")),
          m_settings(settings), m_rules(settings.get().decoders),
          m_suggestion{key.isEmpty() ? Bytes() : foldIds(view(key), ":")} {
        setMinimumWidth(560);
        for (const DecoderRule& rule : std::as_const(m_rules))
            m_which->addItem(abbreviate(view(rule.pattern), 60));
        m_which->addItem(Text::tr("A new one"));
        m_command->setFont(monoFont());
        addFileButton(m_schema, {Text::tr("Protobuf Schema")});
        form()->addRow(Text::tr("Decoder"), m_which);
        form()->addRow(Text::tr("Key pattern"), m_pattern);
        form()->addRow(Text::tr("Decode with"), m_kind);
        form()->addRow(Text::tr("Schema file"), m_schema);
        form()->addRow(Text::tr("Message"), m_message);
        form()->addRow(Text::tr("Command"), m_command);
        form()->addRow(QString(), m_commandHelp);
        form()->setRowVisible(m_which, !m_rules.isEmpty());
        addFooterButton(m_remove);

        connect(m_which, &QComboBox::currentIndexChanged, this, [this] { showRule(); });
        connect(m_kind, &QComboBox::currentIndexChanged, this, [this] { showKind(); });
        connect(m_schema, &QLineEdit::textChanged, this, [this] { listMessages(); });
        connect(m_remove, &QPushButton::clicked, this, [this] {
            m_settings.update([this](Settings& all) { all.decoders.removeAll(shownRule()); });
            accept();
        });
        onSubmit([this] { return save(); });
        const auto own = ruleFor(m_rules, view(key));
        m_which->setCurrentIndex(static_cast<int>(own ? m_rules.indexOf(*own) : m_rules.size()));
        showRule();
        m_pattern->setFocus();
    }

private:
    enum Kind { Schema, Program };

    DecoderRule shownRule() const { return m_rules.value(m_which->currentIndex(), m_suggestion); }

    void showRule() {
        const DecoderRule rule = shownRule();
        m_pattern->setBytes(rule.pattern);
        m_kind->setCurrentIndex(rule.command.isEmpty() ? Schema : Program);
        m_schema->setText(rule.schemaFile);
        m_command->setText(rule.command);
        m_remove->setVisible(m_which->currentIndex() < m_rules.size());
        showKind();
        listMessages();
    }

    void showKind() {
        for (QWidget* field : std::initializer_list<QWidget*>{m_schema, m_message})
            form()->setRowVisible(field, m_kind->currentIndex() == Schema);
        for (QWidget* field : std::initializer_list<QWidget*>{m_command, m_commandHelp})
            form()->setRowVisible(field, m_kind->currentIndex() == Program);
    }

    void listMessages() {
        const QString path = m_schema->text().trimmed();
        m_message->clear();
        m_schemaProblem = {ErrorKind::InvalidInput,
                           Text::tr("Choose a .proto file or a descriptor set, and one of its messages.")};
        if (path.isEmpty())
            return;
        whenDone(inBackground([path] { return codecs::listProtobufMessages(path); }), this,
                 [this, path](const Result<QStringList>& names) {
                     if (path != m_schema->text().trimmed())
                         return;
                     if (!names) {
                         m_schemaProblem = names.error();
                         return;
                     }
                     clearProblem();
                     m_message->clear();
                     m_message->addItems(*names);
                     m_message->setCurrentText(shownRule().message);
                 });
    }

    Status save() {
        DecoderRule rule{m_pattern->glob()};
        if (rule.pattern.isEmpty())
            return Error{ErrorKind::InvalidInput, Text::tr("Type a key pattern, such as order:*.")};
        if (m_kind->currentIndex() == Program) {
            rule.command = m_command->text().trimmed();
            if (const auto words = splitUserCommand(rule.command); !words)
                return words.error();
        } else if (m_message->count() == 0) {
            return m_schemaProblem;
        } else {
            rule.schemaFile = QFileInfo(expandHome(m_schema->text().trimmed())).absoluteFilePath();
            rule.message = m_message->currentText();
        }
        m_settings.update([&](Settings& settings) {
            const qsizetype index = settings.decoders.indexOf(shownRule());
            if (index >= 0)
                settings.decoders[index] = rule;
            else
                settings.decoders.prepend(rule);
        });
        return Done{};
    }

    SettingsStore& m_settings;
    const QList<DecoderRule> m_rules;
    const DecoderRule m_suggestion;
    Error m_schemaProblem;
    QComboBox* m_which = makeComboBox("decoderChoice");
    BytesEdit* m_pattern = makeBytesEdit("decoderPattern", {}, "order:*");
    QComboBox* m_kind = makeComboBox("decoderKind", {Text::tr("A Protobuf schema"), Text::tr("A command")});
    QLineEdit* m_schema = makeLineEdit("decoderSchema", Text::tr("A .proto file or a descriptor set"));
    QComboBox* m_message = makeComboBox("decoderMessage");
    QLineEdit* m_command = makeLineEdit("decoderCommand", "python3 ~/decode.py");
    QLabel* m_commandHelp =
        makeParagraph(Text::tr("It gets the stored bytes on standard input, and prints what to show. It runs "
                               "without a shell, for 10 seconds at most."),
                      "small");
    QPushButton* m_remove = makeButton(Text::tr("Remove"), "removeDecoder", "destructive");
};

} // namespace

void openDecoders(QWidget* parent, SettingsStore& settings, const Bytes& key) {
    (new DecodersDialog(parent, settings, key))->open();
}

} // namespace keyscope::ui
