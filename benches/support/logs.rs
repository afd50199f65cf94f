//! Generated log records whose text needs a closer look.

use serde_json::{Value, json};

use super::documents::noise;

const MODULES: [&str; 10] = [
    "orders", "billing", "auth", "catalog", "session", "search", "accounts", "mail", "api", "stock",
];
const ACTIONS: [&str; 7] = [
    "handle", "dispatch", "execute", "commit", "decode", "process", "save",
];

fn pick(words: &[&'static str], n: usize) -> &'static str {
    words[noise(n) % words.len()]
}

/// Short messages, each with one secret.
pub fn messages() -> Vec<Value> {
    let word = String::from_iter((0..4).map(|n| format!("{:08x}", noise(n))));
    let forms = [
        "login failed for ann, password=$",
        "GET /v1/items?api_key=$&page=2",
        "connecting to postgres://app:$@db/shop",
        "open app:$@tcp(db:3306)/shop",
        r#"Config { host: "db", token: "$" }"#,
        r#"headers [("accept", "*/*"), ("authorization", "$")]"#,
        r#"env {"name":"DB_PASSWORD","type":"plain","value":"$"}"#,
        r#"Tag { key: Some("secret"), value: Some("$") }"#,
        r#"got <entry key="password">$</entry>"#,
        "running deploy --client-secret $",
        "running mysql -h db -p$",
        &format!("sent Bearer ${word} to api-1"),
        &format!("rotated view_key=${word}"),
    ];
    let record = |n: usize| {
        let secret = format!("Zq{:06x}", noise(n) % (1 << 24));
        json!({"msg": forms[n % forms.len()].replace('$', &secret)})
    };
    (0..10 * forms.len()).map(record).collect()
}

/// Those records of the tests that hold a secret under a name.
pub fn reference_records() -> Vec<Value> {
    let lines = include_str!("../../tests/logs/names.jsonl").lines();
    let cases = lines.map(|line| line.replace('¦', "").parse::<Value>().unwrap());
    let with_secret = cases.filter(|case| case["hide"][0].is_string());
    with_secret.map(|case| case["record"].clone()).collect()
}

/// Traces of 100 frames, from Python and from Java, each with the word `key` once.
pub fn stack_traces() -> Vec<Value> {
    let frames = |frame: &dyn Fn(&str, &str, usize) -> String| {
        let one = |n| frame(pick(&MODULES, n), pick(&ACTIONS, n + 500), noise(n) % 900);
        String::from_iter((0..100).map(one))
    };
    let python = frames(&|module, action, line| {
        format!(
            "  File \"/srv/shop/{module}/views.py\", line {line}, in {action}\n    \
             return self.{action}(request, *args, **kwargs)\n"
        )
    });
    let java = frames(&|module, action, line| {
        format!("\tat com.shop.{module}.RequestHandler.{action}(RequestHandler.java:{line})\n")
    });
    let python = format!("Traceback (most recent call last):\n{python}KeyError: 'user_id'");
    let java = format!(
        "java.sql.SQLException: duplicate key value violates unique constraint \"orders_no\"\n{java}"
    );
    Vec::from([python, java].map(|stack| json!({"level": "error", "stack": stack})))
}

/// 100 lines of SQL, with `PRIMARY KEY` once.
pub fn sql() -> Vec<Value> {
    let line = |n: usize| {
        let (table, id) = (pick(&MODULES, n), noise(n) % 9000);
        match n % 3 {
            0 => {
                format!("INSERT INTO {table} (id, name, total) VALUES ({id}, 'item {n}', 9.50);\n")
            }
            1 => {
                format!("UPDATE {table} SET status = 'paid', updated_at = now() WHERE id = {id};\n")
            }
            _ => {
                format!("SELECT id, name FROM {table} WHERE name LIKE 'a%' ORDER BY created_at;\n")
            }
        }
    };
    let lines = String::from_iter((1..100).map(line));
    let query = format!("CREATE TABLE orders (id bigint PRIMARY KEY, name text);\n{lines}");
    vec![json!({"level": "debug", "query": query})]
}
