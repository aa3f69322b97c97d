//! The eras that Chinese text counts years in.

pub struct Reign {
    pub chinese: &'static str,
    pub english: &'static str,
    /// The Gregorian year that its first year starts in.
    pub first_year: u32,
    pub years: u32,
}

const fn reign(chinese: &'static str, english: &'static str, first_year: u32, years: u32) -> Reign {
    Reign { chinese, english, first_year, years }
}

/// For an era that has not ended.
const OPEN: u32 = 199;

pub static REIGNS: [Reign; 34] = [
    reign("洪武", "Hongwu", 1368, 35),
    reign("建文", "Jianwen", 1399, 4),
    reign("永乐", "Yongle", 1403, 22),
    reign("洪熙", "Hongxi", 1425, 1),
    reign("宣德", "Xuande", 1426, 10),
    reign("正统", "Zhengtong", 1436, 14),
    reign("景泰", "Jingtai", 1450, 8),
    reign("天顺", "Tianshun", 1457, 8),
    reign("成化", "Chenghua", 1465, 23),
    reign("弘治", "Hongzhi", 1488, 18),
    reign("正德", "Zhengde", 1506, 16),
    reign("嘉靖", "Jiajing", 1522, 45),
    reign("隆庆", "Longqing", 1567, 6),
    reign("万历", "Wanli", 1573, 48),
    reign("泰昌", "Taichang", 1620, 1),
    reign("天启", "Tianqi", 1621, 7),
    reign("崇祯", "Chongzhen", 1628, 17),
    reign("顺治", "Shunzhi", 1644, 18),
    reign("康熙", "Kangxi", 1662, 61),
    reign("雍正", "Yongzheng", 1723, 13),
    reign("乾隆", "Qianlong", 1736, 60),
    reign("嘉庆", "Jiaqing", 1796, 25),
    reign("道光", "Daoguang", 1821, 30),
    reign("咸丰", "Xianfeng", 1851, 11),
    reign("同治", "Tongzhi", 1862, 13),
    reign("光绪", "Guangxu", 1875, 34),
    reign("宣统", "Xuantong", 1909, 3),
    reign("中华民国", "the Republic of China", 1912, OPEN),
    reign("民国", "the Republic", 1912, OPEN),
    reign("明治", "Meiji", 1868, 45),
    reign("大正", "Taisho", 1912, 15),
    reign("昭和", "Showa", 1926, 64),
    reign("平成", "Heisei", 1989, 31),
    reign("令和", "Reiwa", 2019, OPEN),
];

impl Reign {
    /// Whether its months are those of the Gregorian calendar throughout, and not lunar.
    pub fn has_gregorian_months(&self) -> bool {
        self.first_year >= 1912
    }
}
