"""The fixed wording of the documents, by the names that the templates use."""

from solver.text import Text

WORDS = {
    "approved": Text("УТВЕРЖДАЮ", "APPROVED"),
    "head": Text("Заведующий кафедрой", "Head of department"),
    "date": Text("«___» ____________ 20___ г.", "Date ________________"),
    "task": Text("ЗАДАНИЕ", "ASSIGNMENT"),
    "discipline": Text("Дисциплина", "Course"),
    "student": Text("Студент", "Student"),
    "group": Text("Группа", "Group"),
    "code": Text("Шифр", "Code"),
    "givens": Text("Исходные данные", "Given"),
    "to_find": Text("Требуется найти", "To find"),
    "due": Text("Срок", "Due"),
    "defence": Text("Вопросы к защите", "Topics for the defence"),
    "issued": Text("Задание выдал", "Issued by"),
    "received": Text("Задание принял", "Received by"),
    "signature": Text("подпись, дата", "signature, date"),
    "note": Text("РАСЧЁТНО-ПОЯСНИТЕЛЬНАЯ ЗАПИСКА", "CALCULATION REPORT"),
    "author": Text("Выполнил", "Prepared by"),
    "supervisor": Text("Руководитель", "Instructor"),
    "grade": Text("Оценка", "Grade"),
    "slips": Text("Коды для входа", "Sign-in slips"),
    "sign_in_code": Text("Код для входа", "Sign-in code"),
    "sign_in_help": Text(
        "Наведите камеру или откройте ссылку. Никому не передавайте этот листок.",
        "Scan the square or open the link. Keep this slip to yourself.",
    ),
    "key": Text("Ответы", "Answer key"),
    "key_help": Text(
        "Только для преподавателя. Звёздочкой отмечен выбор: при другом выборе числа студента будут другими.",
        "For the instructor only. An asterisk marks a choice: after another choice, a student's numbers will differ.",
    ),
    "quantity": Text("Величина", "Quantity"),
    "handbook": Text("Справочник", "Handbook"),
    "at_value": Text("при", "at"),
    "table": Text("Таблица", "Table"),
    "errata": Text("Опечатки пособия", "Misprints in the manual"),
    "solution": Text("Решение", "Worked solution"),
    "figure": Text("Рисунок", "Figure"),
    "from_table": Text("По таблице", "From the table"),
}
